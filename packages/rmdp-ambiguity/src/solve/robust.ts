import { type Mdp, type PolicyTable, type Solution, solveOptions } from "@ballast-rl/core-mdp";
import {
  type BackupSetting,
  type BuiltInOperator,
  requirePolicy,
  type Sense,
  solveBellman,
} from "@ballast-rl/core-mdp/bellman";
import { is, type OptionsOf, option, parseOptions, required } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import type { AmbiguitySet } from "../ambiguity-set.js";
import { builtInOf } from "./built-in.js";
import { kernelOf } from "./kernel.js";
import { withReplay } from "./replay.js";
import type { RobustBackup } from "./robust-backup.js";
import { SaBackup } from "./sa-backup.js";
import { sharedBackup } from "./shared-backup.js";

export interface RobustSolution extends Solution {
  /**
   * Nature's choices, as a model with the same states and pairs. Under it, the policy earns
   * `values`. With a horizon, nature chooses anew for each `step`.
   */
  worstKernel(step?: number): Mdp;
}

export const ambiguitySet = v.custom<AmbiguitySet>(
  (set) => typeof (set as AmbiguitySet | undefined)?.prepare === "function",
  "an ambiguity set, such as l1Ball(0.2)",
);

export const robustOptions = {
  ...solveOptions,
  ambiguity: required(
    ambiguitySet,
    "The ambiguity set from which nature picks the transition probabilities, anew at every step.",
  ),
  nature: option(
    is.oneOf(["min", "max"]),
    undefined,
    "Whether nature minimises (min) or maximises (max). By default it opposes the agent.",
  ),
};
export type RobustOptions = OptionsOf<typeof robustOptions>;

/**
 * Finds the policy that does best when nature picks the worst transitions in a set.
 *
 * @throws InputError naming an invalid option, or a state whose total reward is unbounded.
 * @example
 * const { policy, values, errorBound } = solveRobust(mdp, { discount: 0.95, ambiguity: l1Ball(0.2) });
 */
export function solveRobust(mdp: Mdp, options: RobustOptions): RobustSolution {
  return solveOrEvaluate(mdp, options);
}

/** The values of a given policy when nature picks the worst transitions in a set. */
export function evaluateRobust(
  mdp: Mdp,
  policy: PolicyTable,
  options: RobustOptions,
): RobustSolution {
  return solveOrEvaluate(mdp, options, requirePolicy(policy));
}

function solveOrEvaluate(mdp: Mdp, options: RobustOptions, policy?: PolicyTable): RobustSolution {
  parseOptions(robustOptions, options);
  const { operator, nature, builtIn } = robustOperator(mdp, options);
  const solved = solveBellman(mdp, operator, options, policy, builtIn);
  const worstKernel = (step = 0): Mdp =>
    kernelOf(mdp, (visit) => solved.replay(nature, step, visit));
  return withReplay({ ...solved.solution, worstKernel }, (step, visit) =>
    solved.replay(nature, step, visit),
  );
}

/** The Bellman operator of a set, and the sense in which nature plays it. */
export function robustOperator(
  mdp: Mdp,
  options: Pick<RobustOptions, "ambiguity" | "agent" | "nature">,
): {
  operator: (setting: BackupSetting) => RobustBackup;
  nature: Sense;
  builtIn: BuiltInOperator | undefined;
} {
  const wantsMore =
    options.nature === undefined ? options.agent === "min" : options.nature === "max";
  const nature = wantsMore ? 1 : -1;
  const adversary = options.ambiguity.prepare(mdp);
  const operator = (setting: BackupSetting): RobustBackup =>
    sharedBackup(mdp, setting, adversary, nature) ?? new SaBackup(mdp, setting, adversary, nature);
  return { operator, nature, builtIn: builtInOf(adversary, nature) };
}
