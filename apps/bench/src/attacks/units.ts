import type { Threat } from "@ballast-rl/agents";
import { scaleOf } from "@ballast-rl/agents/seams";
import type { Trial } from "../policies/trial.js";

/** What a shift of 1 is. */
export interface Measure {
  readonly units: "normalized" | "raw";
  /** For each entry of an observation, in the environment's own units. */
  readonly scale: readonly number[];
}

export function measureOf({ policy: { actor }, flags: { units = "normalized" } }: Trial): Measure {
  return {
    units: units !== "raw" && actor.normalizer ? "normalized" : "raw",
    scale: Array.from(scaleOf(actor, units)),
  };
}

/** Follows "in". */
export function unitsInWords({ units }: Measure, owner = "the policy"): string {
  return units === "raw" ? "the environment's own units" : `deviations of ${owner}'s normaliser`;
}

export function threatInWords({ norm, per }: Pick<Threat, "norm" | "per">): string {
  return `${norm === "l2" ? "ℓ2" : "ℓ∞"} ${per === "step" ? "at each step" : "over a whole episode"}`;
}
