import {
  InputError,
  type Mdp,
  type PolicyTable,
  type Solution,
  type SolveOptions,
  solveOptions,
} from "@ballast-rl/core-mdp";
import { plan, requirePolicy } from "@ballast-rl/core-mdp/bellman";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import { type ReturnOptions, returnCriterionOf } from "../criterion.js";
import { kernelOf, type RiskMeasure } from "../measures/measure.js";
import { modelOptions } from "../members.js";
import { type Branches, modelBranches, transitionBranches } from "./branches.js";
import { RiskBackup } from "./risk-backup.js";

/** A measure, and what it is applied to at each step. */
export interface StepRisk {
  readonly risk: RiskMeasure;
  /**
   * If given, the risk is of which model holds for the step, and each model's transitions count by
   * their mean. For the risk of both at once, leave them out and plan on their `meanModel`.
   */
  readonly models?: readonly Mdp[];
  /** Each model's probability. @defaultValue equal */
  readonly weights?: ArrayLike<number>;
}

export interface NestedOptions
  extends StepRisk,
    ReturnOptions,
    Pick<SolveOptions, "method" | "warmStart"> {}

export const stepRiskEntries = {
  risk: v.unknown(),
  models: v.optional(modelOptions.models),
  weights: modelOptions.weights,
};
const schema = { ...stepRiskEntries, ...solveOptions };

/**
 * Finds the policy with the best nested risk, in which the measure is applied anew at every step
 * (Russel, "Learning to Act with Robustness", algorithm 6). That is not the measure of the whole
 * return: for ERM it is lower, and `solveErm` gives the other.
 *
 * @example
 * solveNested(mdp, { risk: cvar(0.2), discount: 0.9 });
 */
export function solveNested(mdp: Mdp, options: NestedOptions): Solution {
  return planNested(mdp, options);
}

/** The nested risk of a given policy. */
export function evaluateNested(mdp: Mdp, policy: PolicyTable, options: NestedOptions): Solution {
  return planNested(mdp, options, requirePolicy(policy));
}

export function branchesOf(mdp: Mdp, { models, weights }: StepRisk): Branches {
  if (models) return modelBranches(mdp, models, weights);
  if (weights) throw new InputError("weights are those of models, and no models were given.");
  return transitionBranches(mdp);
}

function planNested(mdp: Mdp, options: NestedOptions, policy?: PolicyTable): Solution {
  parseOptions(schema, options);
  const kernel = kernelOf(options.risk);
  const criterion = returnCriterionOf(options);
  if (criterion === "total" && !kernel.coherent) {
    const { name } = options.risk;
    throw new InputError(
      `Nested ${name} needs a discount below 1 or a horizon.` +
        (name === "erm"
          ? " Without a discount it is the ERM of the whole return, so ask for that."
          : ""),
    );
  }
  const branches = branchesOf(mdp, options);
  return plan(
    mdp,
    (setting) => new RiskBackup(mdp, branches, kernel, setting),
    { ...options, criterion },
    policy,
  ).solution;
}
