import type { PpoOptions } from "@ballast-rl/agents";
import { ppoSchema } from "@ballast-rl/agents/internal";
import {
  nonNegative,
  oneOf,
  positiveNumber,
  positiveWhole,
  wholeFromZero,
  withDefault,
} from "@ballast-rl/core-mdp/internal";
import * as v from "valibot";

type Solver = NonNullable<SaPpoOptions["solver"]>;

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
  withDefault(nonNegative, weight, "the weight of the largest change in the policy within epsilon");

export const saPpoSchema = v.strictObject({
  ...ppoSchema.entries,
  epsilon: withDefault(
    nonNegative,
    0.075,
    "the largest shift of each entry of an observation, in the normaliser's deviations if there is one",
  ),
  regularization: regularization(0.1),
  rampSteps: withDefault(
    wholeFromZero,
    0,
    "the step by which the regulariser's radius has grown to epsilon",
  ),
  solver: withDefault<Solver>(
    oneOf(["auto", "bounds", "sgld"]),
    "auto",
    "of that change: bounds, or sgld, which memory needs",
  ),
});

export const atlaSchema = v.strictObject({
  ...saPpoSchema.entries,
  regularization: regularization(0),
  envs: withDefault(positiveWhole, 1, "environments that step together, for each player"),
  adversaryLearningRate: withDefault(positiveNumber, 1e-3, "Adam's, for the adversary"),
  adversaryEntropyWeight: withDefault(
    nonNegative,
    0.001,
    "of the adversary's entropy in its objective",
  ),
});
