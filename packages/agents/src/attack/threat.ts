import { InputError } from "@ballast-rl/core-mdp";
import { type Check, is, type OptionsOf, option, required } from "@ballast-rl/core-mdp/options";
import type { Tensor } from "@ballast-rl/nn";
import * as v from "valibot";
import type { Actor } from "../policy/actor.js";

/**
 * What a change of 1 is, in each entry of an observation: the deviation that the policy's normaliser
 * divides it by (or 1, without one); 1 of the environment's own; or a size of your choosing.
 */
export type Units = "normalized" | "raw" | readonly number[];

export type Norm = "linf" | "l2";

/** How far observations may be moved. */
export interface Threat {
  readonly norm: Norm;
  readonly epsilon: number;
  /** Whether ε limits each step's shift, or an episode's shifts laid end to end. */
  readonly per: "step" | "episode";
  readonly units: Units;
}

/** Its square must stay finite in float32. */
export const shiftSize = is.numberThat("a number from 0 to 1e15", (n) => n >= 0 && n <= 1e15);

/** The `units` option of attacks and of sensor noise. */
export const unitsOption = option(
  v.union(
    [is.oneOf(["normalized", "raw"]), v.pipe(v.array(is.positive), v.readonly())],
    "normalized, raw, or a list of positive numbers",
  ) as Check<Units>,
  "normalized",
  "Units of perturbations and noise: normalized for the standard deviations of the policy's normaliser, raw for the environment's own, or a size for each entry.",
);

/** The options that most attacks have. */
export const attackOptions = {
  epsilon: required(shiftSize, "Radius ε of the perturbation of an observation."),
  norm: option(is.oneOf(["linf", "l2"]), "linf", "Norm of the ε-ball: linf or l2."),
  units: unitsOption,
};

export type AttackOptions = OptionsOf<typeof attackOptions>;

export const threatOptions = { ...attackOptions, per: is.oneOf(["step", "episode"]) };

/** One unit of each entry, in the environment's own. A learner may change its normaliser's in place. */
export function scaleOf({ spec, normalizer }: Actor, units: Units): ArrayLike<number> {
  const space = spec.observationSpace;
  if (space.kind !== "box")
    throw new InputError(
      "Only observations that are vectors can be shifted, and these are discrete.",
    );
  if (units === "normalized" && normalizer) return normalizer.std;
  if (typeof units === "string") return space.low.map(() => 1);
  if (units.length === space.low.length) return units;
  throw new InputError(
    `There are ${units.length} units for observations of ${space.low.length} numbers.`,
  );
}

/** The nearest point to each row that is within its radius of 0. */
export function projected(shifts: Tensor, norm: Norm, radii: Tensor): Tensor {
  if (norm === "linf") return shifts.clamp(radii.neg(), radii);
  return shifts.mul(radii.div(lengthsOf(shifts).maximum(radii).maximum(TINY)));
}

/** For each row, the direction of length 1 in the norm along which it rises fastest. A row of zeros stays. */
export function steepest(gradients: Tensor, norm: Norm): Tensor {
  if (norm === "linf") return gradients.sign();
  // Squares of a small gradient would underflow.
  const scaled = gradients.div(gradients.abs().max(-1, { keepDims: true }).maximum(TINY));
  return scaled.div(lengthsOf(scaled).maximum(TINY));
}

const TINY = 1e-36;

function lengthsOf(rows: Tensor): Tensor {
  return rows.norm(-1, { keepDims: true });
}
