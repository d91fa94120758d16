import type { Random } from "@ballast-rl/core-mdp";
import type { Tensor } from "@ballast-rl/nn";
import { scaleOf, shiftSize, type Units, unitsOption } from "../attack/threat.js";
import type { Actor } from "./actor.js";

/** One fresh Gaussian draw on each observation, after any attack has chosen its shift. */
export interface SensorNoise {
  readonly sigma: number;
  /** @defaultValue "normalized" */
  readonly units?: Units;
}

/** The schema's entries for `SensorNoise`. */
export const noiseEntries = { sigma: shiftSize, units: unitsOption };

/** The noise's deviation on each entry of an observation, in the environment's units. */
export function deviationsOf(actor: Actor, { sigma, units = "normalized" }: SensorNoise): number[] {
  return Array.from(scaleOf(actor, units), (unit) => sigma * unit);
}

export function withNoise(
  actor: Actor,
  observations: Tensor,
  noise: SensorNoise | undefined,
  random: Random,
): Tensor {
  if (!noise?.sigma) return observations;
  const { nn } = actor;
  const deviations = nn.tensor(scaleOf(actor, noise.units ?? "normalized")).mul(noise.sigma);
  return observations.add(nn.normal(observations.shape, random).mul(deviations));
}
