import type { PpoOptions } from "@ballast-rl/agents";
import { ppoOptions } from "@ballast-rl/agents/seams";
import {
  nonNegative,
  oneOf,
  option,
  positiveNumber,
  positiveWhole,
  wholeFromZero,
} from "@ballast-rl/core-mdp/options";
import type * as v from "valibot";

export interface SaPpoOptions extends PpoOptions {
  /** The ℓ∞ radius to resist, in the normaliser's deviations if there is one. @defaultValue 0.075 */
  readonly epsilon?: number;
  /** κ, of the largest change in the policy within ε. @defaultValue 0.1, or 0 for ATLA */
  readonly regularization?: number;
  /** The step by which the regulariser's radius has grown from 0 to ε. @defaultValue 0, for at once */
  readonly rampSteps?: number;
  /** That change is bounded from above, or searched for by two noisy steps. @defaultValue "auto": `sgld` with memory */
  readonly solver?: "auto" | "bounds" | "sgld";
}

export interface AtlaOptions extends SaPpoOptions {
  /** For each of the two players. @defaultValue 1 */
  readonly envs?: number;
  /** @defaultValue 1e-3 */
  readonly adversaryLearningRate?: number;
  /** @defaultValue 0.001 */
  readonly adversaryEntropyWeight?: number;
}

export const regularization = (weight: number): v.OptionalSchema<v.GenericSchema<number>, number> =>
  option(nonNegative, weight, "the weight of the largest change in the policy within epsilon");

export const saPpoSchema = {
  ...ppoOptions,
  epsilon: option(
    nonNegative,
    0.075,
    "the largest shift of each entry of an observation, in the normaliser's deviations if there is one",
  ),
  regularization: regularization(0.1),
  rampSteps: option(
    wholeFromZero,
    0,
    "the step by which the regulariser's radius has grown to epsilon",
  ),
  solver: option(
    oneOf(["auto", "bounds", "sgld"]),
    "auto",
    "of that change: bounds, or sgld, which memory needs",
  ),
};

export const atlaSchema = {
  ...saPpoSchema,
  regularization: regularization(0),
  envs: option(positiveWhole, 1, "environments that step together, for each player"),
  adversaryLearningRate: option(positiveNumber, 1e-3, "Adam's, for the adversary"),
  adversaryEntropyWeight: option(nonNegative, 0.001, "of the adversary's entropy in its objective"),
};
