import type { OffPolicyOptions } from "@ballast-rl/agents";
import { offPolicyOptions } from "@ballast-rl/agents/seams";
import type { Env } from "@ballast-rl/core-mdp";
import {
  nonNegative,
  oneOf,
  option,
  positiveNumber,
  withDefault,
} from "@ballast-rl/core-mdp/options";
import * as v from "valibot";

export interface ModelOptions {
  /** Variants of the simulator, beside itself. They must take its `state`. With none, nothing is robust. */
  readonly models: readonly Env[];
  /** Of the models' values: the `worst` is robust, and the `mean` soft-robust. @defaultValue "worst" */
  readonly aggregate?: "worst" | "mean";
  /** For the mean: the simulator's, and then each model's. @defaultValue Equal */
  readonly weights?: readonly number[] | undefined;
  /** τ, of the policy's KL from its slow copy. Above 0 it makes the entropy-regularised forms. @defaultValue 0.1 */
  readonly klWeight?: number;
}

export interface SvgOptions extends OffPolicyOptions {
  /** Of the policy's entropy in its objective. @defaultValue 0.001 */
  readonly entropyWeight?: number;
  /** The floor on the variance of actions, which run from −1 to 1. @defaultValue 0.1 */
  readonly leastVariance?: number;
}

export const modelEntries = {
  aggregate: option(
    oneOf(["worst", "mean"]),
    "worst",
    "of the models' values: worst for robust, or mean for soft-robust",
  ),
  weights: option(
    v.array(nonNegative, "a list of numbers"),
    undefined,
    "for the mean: the simulator's, and then each model's (default: equal)",
  ),
  klWeight: option(nonNegative, 0.1, "of the policy's KL from its slow copy, in the target"),
};

export const svgSchema = {
  ...offPolicyOptions,
  activation: withDefault(offPolicyOptions.activation, "elu"),
  entropyWeight: option(nonNegative, 0.001, "of the policy's entropy in its objective"),
  leastVariance: option(
    positiveNumber,
    0.1,
    "the floor on the variance of actions, which run from -1 to 1",
  ),
};
