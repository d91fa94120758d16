import {
  InputError,
  type Mdp,
  type PolicyTable,
  type Solution,
  solveOptions,
} from "@ballast-rl/core-mdp";
import { type BackupSetting, requirePolicy, solveBellman } from "@ballast-rl/core-mdp/bellman";
import {
  type Check,
  type OptionsOf,
  option,
  parseOptions,
  required,
} from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import { returnCriterionOf, returnOptions } from "../criterion.js";
import { kernelOf, type RiskMeasure } from "../measures/measure.js";
import { modelOptions } from "../members.js";
import { type Branches, modelBranches, transitionBranches } from "./branches.js";
import { RiskBackup } from "./risk-backup.js";

export const stepRiskOptions = {
  // `kernelOf` checks it, and says what a measure needs.
  risk: required(
    v.unknown() as Check<RiskMeasure>,
    "The risk measure that is applied at each step, such as cvar(0.2).",
  ),
  models: option(
    modelOptions.models,
    undefined,
    "Models over which the risk is taken at each step, each counting by its mean. For the risk of the model and the transition at once, leave them out and plan on their meanModel.",
  ),
  weights: modelOptions.weights,
};
/** A measure, and what it is applied to at each step. */
export type StepRisk = OptionsOf<typeof stepRiskOptions>;

const nestedOptions = { ...stepRiskOptions, ...solveOptions, ...returnOptions };
export type NestedOptions = OptionsOf<typeof nestedOptions>;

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
  parseOptions(nestedOptions, options);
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
  const operator = (setting: BackupSetting): RiskBackup =>
    new RiskBackup(mdp, branches, kernel, setting);
  return solveBellman(mdp, operator, { ...options, criterion }, policy).solution;
}
