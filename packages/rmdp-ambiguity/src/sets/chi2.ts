import type { AmbiguitySet } from "../ambiguity-set.js";
import { Chi2 } from "../nature/chi2.js";
import type { BallDefinition } from "./definition.js";
import { type DivergenceOptions, divergenceBall } from "./divergence-ball.js";
import type { Radius } from "./parameters.js";

/**
 * The distributions p with Σ (p − p̄)²/p̄ ≤ radius. They keep to the nominal support.
 * With `rect: "s"`, an array of radii is by state.
 */
export function chi2Ball(radius: Radius, options: DivergenceOptions = {}): AmbiguitySet {
  return divergenceBall("chi2", new Chi2(), radius, options);
}

export const chi2Definition: BallDefinition<"chi2"> = {
  name: "chi2",
  label: "χ²",
  takes: ["rect"],
  create: (radius, { rect }) => chi2Ball(radius, { rect }),
};
