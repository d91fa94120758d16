import type { Mdp, PolicyTable, Solution, SolveOptions } from "@ballast-rl/core-mdp";
import { ActionValueBackup, type ActionValues, solveBellman } from "@ballast-rl/core-mdp/bellman";

/**
 * The fixed point of the posterior-quantile operator, v(s) = max over a of quantile[Σ p·(r + γv)].
 * It is Song, Wang and Zhou's equation 7, and the most that Petrik and Russel's RSVF can certify.
 *
 * @param policy - If given, it is evaluated instead.
 */
export function solveQuantiles(
  mdp: Mdp,
  quantiles: ActionValues,
  options: SolveOptions & { readonly discount: number },
  policy?: PolicyTable,
): Solution {
  return solveBellman(
    mdp,
    (setting) => new ActionValueBackup(mdp, setting, quantiles),
    options,
    policy,
  ).solution;
}
