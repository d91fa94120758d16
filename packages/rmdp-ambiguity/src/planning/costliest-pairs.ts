import type { Solution } from "@ballast-rl/core-mdp";
import { attempt, initialDistribution } from "@ballast-rl/core-mdp/bellman";
import { idsOfPair } from "@ballast-rl/core-mdp/internal";
import { estimateGains, type SolvedGame } from "../solve/gain-estimates.js";
import { evaluateRobust } from "../solve/robust.js";
import { givenTable, type PlanningProblem } from "./problem.js";
import type { SetSolver } from "./robust-comparison.js";
import type { SetFamily } from "./set-family.js";

/** What it would be worth to learn that one state and action has exactly the model's row. */
export interface PairGain {
  readonly state: string;
  readonly action: string;
  /** The worst-case return then, with the policy optimised again unless it was given. */
  readonly return: number;
  /** How much better that is than now. It is positive for costs too. */
  readonly gain: number;
}

const SHOWN = 5;
/** So many pairs are solved again, and more while fewer than `WORK` transitions are swept in all. */
const SHORTLIST = 4;
const WORK = 1e6;
/** What a solve and a sweep cost beside their transitions. */
const SOLVE_OVERHEAD = 1e4;
const SWEEP_OVERHEAD = 20;
/** Visits at this discount stand in for the long-run shares of the average criterion. */
const LONG_RUN = { discount: 0.999, tolerance: 1e-3, maxSweeps: 200 };

/**
 * The pairs whose uncertainty costs most, the costliest first. First-order estimates make a
 * shortlist, and each gain is then proved by solving again. It is undefined where that has no
 * meaning: without a set, with nature on the agent's side, or without a proved return.
 *
 * @param baseline - The nominal policy against the set.
 */
export function costliestPairs(
  problem: PlanningProblem,
  family: SetFamily,
  solver: SetSolver,
  found: Solution,
  baseline: Solution | undefined,
): PairGain[] | undefined {
  const { model, options, objective } = problem;
  const { mdp } = model;
  if (family.name === "none" || options.nature === (objective.agent ?? "max")) return undefined;
  const policy = givenTable(problem);
  // A reduction's gain is too rough to take differences from.
  const solution = options.method === "reduction" ? solver(family.at(family.size), policy) : found;
  if (!solution.converged) return undefined;

  const work = SOLVE_OVERHEAD + solution.sweeps * (mdp.transitionCount + SWEEP_OVERHEAD);
  const count = Math.max(SHORTLIST, Math.floor(WORK / work));
  const shortlist = leading(estimatesOf(problem, family, solution, baseline, count), count);
  const sign = objective.agent === "min" ? -1 : 1;
  return shortlist
    .flatMap((pair) => {
      const warmStart = solution.values;
      const known = attempt(() => solver(family.except(pair), policy, { warmStart }));
      if (!known?.converged) return [];
      const gain = sign * (known.return - solution.return);
      const proved = gain > known.errorBound + solution.errorBound;
      return proved ? [{ ...idsOfPair(mdp, pair), return: known.return, gain }] : [];
    })
    .sort((a, b) => b.gain - a.gain || 0)
    .slice(0, SHOWN);
}

function estimatesOf(
  { model: { mdp }, options, objective }: PlanningProblem,
  family: SetFamily,
  solution: Solution,
  baseline: Solution | undefined,
  stages: number,
): Float64Array {
  const { criterion, agent, horizon } = objective;
  const average = criterion === "average";
  const game: SolvedGame = {
    mdp,
    horizon,
    stages,
    initial: initialDistribution(mdp, objective.initial),
    discount: average ? LONG_RUN.discount : (objective.discount ?? 1),
    rewarded: criterion !== "reach",
    agent: agent === "min" ? -1 : 1,
  };
  function estimate(solved: Solution, held: boolean): Float64Array {
    if (!average) return estimateGains(game, solved, held);
    const ambiguity = family.at(family.size);
    const discounted = evaluateRobust(mdp, solved.policy, { ...LONG_RUN, agent, ambiguity });
    return estimateGains(game, discounted, held).map((gain) => gain * (1 - game.discount));
  }

  const estimates = estimate(solution, options.policy !== undefined);
  if (options.policy || !baseline) return estimates;
  // The policy may keep far from a pair because it is uncertain. The nominal policy does not.
  const deficit = Math.abs(solution.return - baseline.return);
  const detours = estimate(baseline, true);
  return estimates.map((own, pair) => {
    // A detour counts in full once it outweighs what the nominal policy trails by.
    const detour = detours[pair] / (1 + deficit / detours[pair]) || 0;
    return own > 0 ? Math.max(own, detour) : 0;
  });
}

/** The indices of the `count` highest positive scores. */
function leading(scores: Float64Array, count: number): number[] {
  const best: number[] = [];
  for (let index = 0; index < scores.length; index++) {
    if (!(scores[index] > (best.length < count ? 0 : scores[best[count - 1]]))) continue;
    best.push(index);
    best.sort((a, b) => scores[b] - scores[a]).splice(count);
  }
  return best;
}
