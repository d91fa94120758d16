import {
  InputError,
  type Mdp,
  type PolicyTable,
  type Solution,
  solveOptions,
} from "@ballast-rl/core-mdp";
import {
  ActionValueBackup,
  type BackupSetting,
  requirePolicy,
  solveBellman,
} from "@ballast-rl/core-mdp/bellman";
import { type OptionsOf, parseOptions, pickOptions } from "@ballast-rl/core-mdp/options";
import { aggregated, SourceOperator } from "./operator.js";
import { aggregateOption, sourcesOption } from "./sources.js";

const transferOptions = {
  ...pickOptions(solveOptions, [
    "discount",
    "horizon",
    "initial",
    "tolerance",
    "maxSweeps",
    "onProgress",
  ]),
  sources: sourcesOption,
  aggregate: aggregateOption,
};
export type TransferOptions = OptionsOf<typeof transferOptions>;

export interface TransferSolution extends Solution {
  /** `return` less `errorBound`: the least that the policy earns in the target, given `assumption`. */
  readonly lowerBound: number;
  /** What the bound rests on, in words. Show it beside the bound. */
  readonly assumption: string;
}

const ASSUMPTION =
  "The lower bound holds only if every source's ball contains the target, and the target's transitions pay what the sources' do.";

/**
 * Finds a policy for a target that is known only to lie near several sources, as in Zhang, Jia, Atia,
 * He and Wang, "Pessimism Principle Can Be Effective".
 *
 * @param mdp - Numbers the result and gives the start, as the sources' `meanModel` does.
 * @throws InputError naming an invalid option, or a source that does not fit.
 * @example
 * const sources = [{ model: near, ambiguity: l1Ball(0.05) }, { model: far, ambiguity: l1Ball(0.6) }];
 * solveTransfer(meanModel([near, far]), { sources, aggregate: "max", discount: 0.95 });
 */
export function solveTransfer(mdp: Mdp, options: TransferOptions): TransferSolution {
  return transfer(mdp, options);
}

/** The lower bound on a given policy's return in the target. */
export function evaluateTransfer(
  mdp: Mdp,
  policy: PolicyTable,
  options: TransferOptions,
): TransferSolution {
  return transfer(mdp, options, requirePolicy(policy));
}

function transfer(mdp: Mdp, options: TransferOptions, policy?: PolicyTable): TransferSolution {
  parseOptions(transferOptions, options);
  const { sources, aggregate, ...solving } = options;
  if ((solving.discount ?? 1) === 1 && solving.horizon === undefined)
    throw new InputError("Transfer needs a discount below 1, such as 0.95, or a horizon.");

  function operator(setting: BackupSetting): ActionValueBackup {
    const own = sources.map((source, k) => new SourceOperator(mdp, source, k, setting.discount));
    return new ActionValueBackup(mdp, setting, aggregated(own, aggregate));
  }
  const { solution } = solveBellman(mdp, operator, solving, policy);
  return { ...solution, lowerBound: solution.return - solution.errorBound, assumption: ASSUMPTION };
}
