import { tiltAboutMean, worstWithinKl } from "@ballast-rl/core-mdp/internal";
import type { AmbiguitySet, Row } from "../ambiguity-set.js";
import type { Divergence, Tilt } from "../nature/divergence.js";
import type { BallDefinition } from "./definition.js";
import { type DivergenceOptions, divergenceBall } from "./divergence-ball.js";
import type { Radius } from "./parameters.js";

/**
 * The distributions p with KL(p ‖ p̄) ≤ radius, in nats. They keep to the nominal support.
 * With `rect: "s"`, an array of radii is by state.
 */
export function klBall(radius: Radius, options: DivergenceOptions = {}): AmbiguitySet {
  return divergenceBall("kl", KL, radius, options);
}

const KL: Divergence = { worstCase: worstWithinKl, tilt, ofConditioning: Math.log1p };

/** An origin this many times further from the mean than the terms are large costs the divergence digits. */
const FAR = 4;

/** p ∝ p̄·exp(−βz), whose mean falls at the rate of its variance. */
function tilt(row: Row, lowest: number, beta: number, into: Tilt, again = false): void {
  const { length, outcome, distribution } = row;
  const { origin, logTotal } = tiltAboutMean(row, lowest, beta);
  let level = 0;
  let size = 0;
  let shift = 0;
  for (let i = 0; i < length; i++) {
    level += distribution[i] * outcome[i];
    size += distribution[i] * Math.abs(outcome[i]);
    shift += distribution[i] * (origin - outcome[i]);
  }
  let variance = 0;
  for (let i = 0; i < length; i++) {
    const offset = origin - outcome[i] - shift;
    variance += distribution[i] * offset * offset;
  }
  into.level = level;
  into.size = size;
  into.spent = Math.max(0, beta * shift - logTotal);
  into.fall = variance;
  if (!again && beta * Math.abs(shift) > FAR * (beta * size + into.spent))
    tilt(row, lowest, beta, into, true);
}

export const klDefinition: BallDefinition<"kl"> = {
  name: "kl",
  label: "KL",
  takes: ["rect"],
  create: (radius, { rect }) => klBall(radius, { rect }),
};
