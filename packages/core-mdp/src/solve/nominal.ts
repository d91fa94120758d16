import type { Mdp } from "../mdp/mdp.js";
import { type PolicyTable, requirePolicy } from "../mdp/policy-table.js";
import { parseOptions } from "../options.js";
import type { BackupSetting } from "./backup.js";
import { NominalBackup } from "./nominal-backup.js";
import { type SolveOptions, solveOptions } from "./options.js";
import { type Solution, solveBellman } from "./solve-bellman.js";

/**
 * Finds an optimal policy, taking the model's probabilities as exact.
 *
 * @throws InputError naming an invalid option, or a state whose total reward is unbounded.
 * @example
 * const { values, policy, errorBound } = solveNominal(mdp, { discount: 0.95 });
 */
export function solveNominal(mdp: Mdp, options: SolveOptions): Solution {
  return solveOrEvaluate(mdp, options);
}

/** The values of a given policy, taking the model's probabilities as exact. */
export function evaluateNominal(mdp: Mdp, policy: PolicyTable, options: SolveOptions): Solution {
  return solveOrEvaluate(mdp, options, requirePolicy(policy));
}

function solveOrEvaluate(mdp: Mdp, options: SolveOptions, policy?: PolicyTable): Solution {
  parseOptions(solveOptions, options);
  const operator = (setting: BackupSetting): NominalBackup => new NominalBackup(mdp, setting);
  return solveBellman(mdp, operator, options, policy, { kind: "nominal" }).solution;
}
