/** The return and the cost of policies, under any criterion that sums over an episode. */

import {
  evaluateNominal,
  InputError,
  idLookup,
  type Mdp,
  type PolicyTable,
  type Solution,
  type SolveOptions,
  solveNominal,
  solveOptions,
} from "@ballast-rl/core-mdp";
import { initialDistribution, type Sense } from "@ballast-rl/core-mdp/bellman";
import { criterionOf, DEFAULT_TOLERANCE } from "@ballast-rl/core-mdp/internal";
import { is, type OptionsOf, omitOptions, option, required } from "@ballast-rl/core-mdp/options";
import { maxNorm } from "@ballast-rl/core-mdp/statistics";
import type { AmbiguitySet } from "../../ambiguity-set.js";
import { BALLS } from "../../sets/registry.js";
import { evaluateRobust, solveRobust } from "../../solve/robust.js";
import { paying, problemOptions, signalsOf } from "../problem.js";

export const budgetOptions = {
  ...omitOptions(solveOptions, ["method", "warmStart", "onProgress"]),
  costs: problemOptions.costs,
  budget: required(
    is.finite,
    "Largest expected cost allowed, in the worst case if there is an ambiguity set. Costs are summed over the same steps, and with the same discount, as rewards.",
  ),
  ambiguity: problemOptions.ambiguity,
  onProgress: option(
    is.callback<(share: number) => unknown>(),
    undefined,
    "Receives the share of the work that is done. Returning false stops the search, whose bounds are still true.",
  ),
};
export type BudgetOptions = OptionsOf<typeof budgetOptions>;

/** Solves and evaluates a problem's signals. Each meets a worst case of its own. */
export interface Ledger {
  readonly sense: Sense;
  readonly tolerance: number;
  readonly discount: number;
  readonly initial: Float64Array;
  /** The states at which an episode terminates although they may have actions. */
  readonly ends: ReadonlySet<number>;
  /** Sweeps so far, over all solves. */
  sweeps(): number;
  earned(policy: PolicyTable): Solution;
  /** Its values are costs. `multiplier` says what an error in them would lose. */
  spent(policy: PolicyTable, multiplier?: number): Solution;
  /** The policy of least cost. */
  safest(): Solution;
  /** The best policy for r − λ·cost, and a bound on sense·return − λ·cost under any policy. */
  relaxed(multiplier: number, warmStart?: Float64Array): Solution & { readonly bound: number };
}

/** The cost is known at least this well, relative to the budget. */
const COST_ACCURACY = 1e-8;

export function ledgerOf(mdp: Mdp, options: BudgetOptions): Ledger {
  const { costs, budget, ambiguity, onProgress: _onProgress, ...objective } = options;
  const { horizon, target = [], avoid = [], tolerance = DEFAULT_TOLERANCE } = objective;
  if (objective.criterion === "average")
    throw new InputError(
      "A `budget` limits a sum of costs, not an average. Give a `discount` or a `horizon`.",
    );
  const criterion = criterionOf(objective);
  const sense = objective.agent === "min" ? -1 : 1;
  if (criterion === "reach-reward" && sense > 0)
    throw new InputError(
      "With a `budget`, reach-reward needs `agent: min`. Otherwise use `criterion: total`.",
    );

  // Costs take the agent's sign, so that nature and its unlisted transitions treat all signals alike.
  const { safety } = signalsOf(mdp, { costs, discount: 0, ambiguity });
  const penalties = safety.reward.map((negated) => sense * negated + 0);
  const costly = paying(mdp, penalties);
  const summed: SolveOptions =
    criterion === "reach"
      ? {
          criterion: horizon === undefined ? "total" : "finite",
          target: [...target, ...avoid],
          avoid: undefined,
        }
      : {};

  const { labelled } = idLookup(mdp);

  // As a sum, reaching the target pays 1, which a transition that the model does not list would miss.
  const targets = new Set(criterion === "reach" ? target.flatMap(labelled) : []);
  const rewards =
    criterion === "reach"
      ? Float64Array.from(mdp.successor, (next) => Number(targets.has(next)))
      : mdp.reward;
  const initial = initialDistribution(mdp, objective.initial);
  const reachedAtStart = [...targets].reduce((sum, state) => sum + initial[state], 0);
  const sumIsExact = criterion !== "reach" || !ambiguity || keepsToRows(mdp, ambiguity);

  let sweeps = 0;
  function solve(model: Mdp, policy: PolicyTable | undefined, extra: SolveOptions): Solution {
    const all = { ...objective, tolerance: tolerance / 16, ...extra };
    const solution = ambiguity
      ? policy
        ? evaluateRobust(model, policy, { ...all, ambiguity })
        : solveRobust(model, { ...all, ambiguity })
      : policy
        ? evaluateNominal(model, policy, all)
        : solveNominal(model, all);
    sweeps += solution.sweeps;
    return solution;
  }
  const finest = COST_ACCURACY * (Math.abs(budget) || maxNorm(penalties) || 1);
  function costOf(policy?: PolicyTable, multiplier = 0): Solution {
    const accuracy = Math.min(finest, tolerance / (16 * Math.max(1, multiplier)));
    const found = solve(costly, policy, { ...summed, tolerance: accuracy });
    return {
      ...found,
      return: 0 - sense * found.return,
      values: found.values.map((value) => 0 - sense * value),
    };
  }

  return {
    sense,
    tolerance,
    discount: objective.discount ?? 1,
    initial,
    ends: new Set([...target, ...avoid].flatMap(labelled)),
    sweeps: () => sweeps,
    earned: (policy) => solve(mdp, policy, {}),
    spent: costOf,
    safest: () => costOf(),
    relaxed(multiplier, warmStart) {
      if (multiplier === 0) {
        const found = solve(mdp, undefined, {});
        return { ...found, bound: sense * found.return + found.errorBound };
      }
      const model = paying(
        mdp,
        rewards.map((paid, t) => paid + multiplier * penalties[t]),
      );
      const found = solve(model, undefined, { ...summed, warmStart });
      // One nature that serves both signals does no more harm than two, so this bounds those too.
      const value = sense * (found.return + reachedAtStart);
      const rounding = 4 * Number.EPSILON * (Math.abs(value) + multiplier * Math.abs(budget));
      return { ...found, bound: sumIsExact ? value + found.errorBound + rounding : Infinity };
    },
  };
}

/** Whether nature is known to use only the transitions that the model lists. */
function keepsToRows(mdp: Mdp, set: AmbiguitySet): boolean {
  if (set.name === "interval") return true;
  return BALLS.some(({ name }) => name === set.name) && !set.prepare(mdp).seesZeros;
}
