import { setGreedyPolicy } from "@ballast-rl/core-mdp/bellman";
import { idsOfPair } from "@ballast-rl/core-mdp/internal";
import gammainc from "@stdlib/math-base-special-gammainc";
import type { Valuations } from "./estimate/compare.js";
import { wholeModelOf } from "./estimate/model.js";
import { actionEstimates } from "./estimate/spread.js";
import { actionValues, evaluate, type StagedPolicy, type Valuation } from "./estimate/values.js";
import { worstReturnOf } from "./guarantee/range-bounds.js";
import { spanOf } from "./problem/layout.js";
import type { LogProblem } from "./problem/problem.js";

/** A state-action pair on which more data could change what to do in its state. */
export interface Need {
  readonly state: string;
  readonly action: string;
  /** How often the log has it. */
  readonly tries: number;
  /** The expected cost of not knowing its value, in units of return. */
  readonly cost: number;
}

/** The first three come from the one model that judged the policy. */
export interface Diagnosis {
  /** What the policy earns there. */
  readonly empiricalReturn: number;
  /** What current practice earns there. */
  readonly loggingReturn: number;
  /** The most that any policy earns there, which flatters it. */
  readonly bestLooking: number;
  /** The costliest first. */
  readonly needs: readonly Need[];
}

const MAX_NEEDS = 100;
/** An action that was tried less often is no contender yet. */
const FEWEST_TRIES = 10;
/** Needs below this share of the largest are left out. */
const NEGLIGIBLE = 0.01;
const MAX_ROUNDS = 30;

export function diagnose(problem: LogProblem, { target, practice }: Valuations): Diagnosis {
  const [worst, best] = [worstReturnOf(problem, 1), -worstReturnOf(problem, -1)];
  const shown = (value: number): number => problem.sign * Math.min(best, Math.max(worst, value));
  return {
    empiricalReturn: shown(target.return),
    loggingReturn: shown(practice.return),
    bestLooking: shown(Math.max(practice.return, bestReturn(target))),
    needs: needsOf(problem, target.policy),
  };
}

function bestReturn(from: Valuation): number {
  const { model } = from;
  let [valuation, best] = [from, from.return];
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const greedy = valuation.ahead.map((ahead) => {
      const table = new Float64Array(model.reward.length);
      setGreedyPolicy(model.problem.layout.mdp, actionValues(model, ahead), 1, table);
      return table;
    });
    const [before] = valuation.values;
    valuation = evaluate(model, greedy);
    best = Math.max(best, valuation.return);
    const [after] = valuation.values;
    if (!after.some((value, state) => value > before[state] + 1e-9 * Math.abs(value))) break;
  }
  return best;
}

/** In each state, the expected value of perfect information on the closest contest between the policy and another action. */
function needsOf(problem: LogProblem, policy: StagedPolicy): Need[] {
  const { mdp } = problem.layout;
  const model = wholeModelOf(problem);
  const { ahead, values, visits } = evaluate(model, policy);
  const costs = new Map<number, number>();
  for (const [stage, occupancy] of visits().entries()) {
    const { value, variance, exposure } = actionEstimates(model, ahead[stage]);
    const doubt = (pair: number): number => variance[pair] + exposure[pair] ** 2;
    const table = policy[stage];
    for (const [state, visited] of occupancy.entries()) {
      const pairs = spanOf(mdp.pairStart, state);
      const noise = pairs.reduce((total, pair) => total + table[pair] ** 2 * doubt(pair), 0);
      const chosen = pairs.find((pair) => table[pair] === 1);
      let [costliest, most] = [-1, 0];
      for (const pair of pairs) {
        if (pair === chosen || model.tries[pair] < FEWEST_TRIES) continue;
        const error = Math.sqrt(Math.max(0, noise + (1 - 2 * table[pair]) * doubt(pair)));
        const gap = Math.abs(value[pair] - values[stage][state]);
        const cost = error > 0 ? visited * error * normalLoss(gap / error) : 0;
        const vaguer =
          chosen !== undefined &&
          doubt(chosen) > doubt(pair) &&
          model.tries[chosen] >= FEWEST_TRIES;
        if (cost > most) [costliest, most] = [vaguer ? chosen : pair, cost];
      }
      if (costliest >= 0) costs.set(costliest, (costs.get(costliest) ?? 0) + most);
    }
  }
  const sorted = [...costs].sort(([, a], [, b]) => b - a).slice(0, MAX_NEEDS);
  return sorted
    .filter(([, cost]) => cost > NEGLIGIBLE * sorted[0][1])
    .map(([pair, cost]) => ({ ...idsOfPair(mdp, pair), tries: model.tries[pair], cost }));
}

/** E[max(0, Z − z)] for a standard normal Z and z ≥ 0. Beyond five deviations the contest is over. */
function normalLoss(z: number): number {
  if (z > 5) return 0;
  const density = Math.exp(-(z ** 2) / 2) / Math.sqrt(2 * Math.PI);
  return density - (z * gammainc(z ** 2 / 2, 0.5, true, true)) / 2;
}
