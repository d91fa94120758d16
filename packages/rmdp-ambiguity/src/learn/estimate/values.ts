import { expectedDifference } from "@ballast-rl/core-mdp/bellman";
import { Chain, reversed, Search, solveChain } from "@ballast-rl/core-mdp/internal";
import { dot, maxNorm } from "@ballast-rl/core-mdp/statistics";
import { visitsOf } from "../../solve/visits.js";
import { isActive } from "../problem/layout.js";
import type { EmpiricalModel } from "./model.js";

/** The probability of each pair: one table, or with a horizon one for each step. */
export type StagedPolicy = readonly Float64Array[];

/** A policy's worth in an empirical model. Each list has an entry for every stage of the policy. */
export interface Valuation {
  readonly model: EmpiricalModel;
  readonly policy: StagedPolicy;
  readonly values: readonly Float64Array[];
  /** The values that follow each stage's decision. */
  readonly ahead: readonly Float64Array[];
  /** Without a discount, the states from which the model never terminates. They count as 0. */
  readonly trapped: readonly number[];
  readonly return: number;
  /** The expected discounted number of visits to each state. */
  visits(): readonly Float64Array[];
}

const EFFORT = { accuracy: 1e-12, maxRounds: 100_000 };

export function evaluate(model: EmpiricalModel, policy: StagedPolicy): Valuation {
  const valuation = (model.problem.horizon === undefined ? stationary : staged)(model, policy);
  // Visits take a solve of their own, which some callers never need and others need several times.
  let visits: readonly Float64Array[] | undefined;
  return { ...valuation, visits: () => (visits ??= valuation.visits()) };
}

/** r + γ·Σ p·v for every pair. */
export function actionValues(model: EmpiricalModel, ahead: Float64Array): Float64Array {
  const { problem, probability } = model;
  const { discount, layout } = problem;
  const { rowStart, successor } = layout.mdp;
  return model.reward.map((reward, pair) => {
    const [start, end] = [rowStart[pair], rowStart[pair + 1]];
    return reward + discount * expectedDifference(probability, successor, start, end, ahead, 0);
  });
}

/** The values one step earlier, when so many steps are left. */
export function backUp(
  model: EmpiricalModel,
  table: Float64Array,
  ahead: Float64Array,
  steps: number,
): Float64Array {
  const { layout } = model.problem;
  const { pairStart } = layout.mdp;
  const worth = actionValues(model, ahead);
  return ahead.map((_, state) => {
    if (!isActive(layout, state))
      return layout.unexplored.has(state) ? model.unexploredValue(steps) : 0;
    let value = 0;
    for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++)
      value += table[pair] * worth[pair];
    return value;
  });
}

function forEachStep(
  { problem: { layout }, probability }: EmpiricalModel,
  table: Float64Array,
  state: number,
  visit: (successor: number, probability: number) => void,
): void {
  const { pairStart, rowStart, successor } = layout.mdp;
  if (!isActive(layout, state)) return;
  for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++)
    if (table[pair] > 0)
      for (let t = rowStart[pair]; t < rowStart[pair + 1]; t++)
        visit(successor[t], table[pair] * probability[t]);
}

function staged(model: EmpiricalModel, policy: StagedPolicy): Valuation {
  const { problem } = model;
  const values = [new Float64Array(problem.layout.mdp.stateCount) as Float64Array];
  for (const table of policy.toReversed())
    values.push(backUp(model, table, values[values.length - 1], values.length));
  values.reverse();
  function visits(): Float64Array[] {
    const all = [model.initial];
    for (const table of policy.slice(0, -1)) {
      const next = new Float64Array(model.initial.length);
      for (const [state, now] of all[all.length - 1].entries())
        if (now > 0)
          forEachStep(model, table, state, (successor, p) => {
            next[successor] += problem.discount * now * p;
          });
      all.push(next);
    }
    return all;
  }
  return {
    model,
    policy,
    values: values.slice(0, -1),
    ahead: values.slice(1),
    trapped: [],
    return: dot(model.initial, values[0]),
    visits,
  };
}

function stationary(model: EmpiricalModel, policy: StagedPolicy): Valuation {
  const { layout, discount } = model.problem;
  const { stateCount, transitionCount } = layout.mdp;
  const all = Int32Array.from(layout.mdp.stateIds.keys());
  const chain = new Chain(stateCount, transitionCount);
  for (const state of all) {
    chain.freeze(state, {
      emit: (_, sink) => forEachStep(model, policy[0], state, (next, p) => sink.add(next, p)),
    });
  }
  const ending = new Search(reversed({ ...chain, heads: chain.successor }, all));
  for (const state of all) if (discount < 1 || !isActive(layout, state)) ending.add(state);
  ending.run();
  const states = all.filter((state) => ending.seen[state] === 1 && isActive(layout, state));
  const fixed = new Float64Array(stateCount);
  for (const state of layout.unexplored) fixed[state] = model.unexploredValue(Infinity);
  const solved = solve(chain, states, discount, backUp(model, policy[0], fixed, Infinity));
  const values = [solved.map((value, state) => value + fixed[state])];
  return {
    model,
    policy,
    values,
    ahead: values,
    trapped: [...all].filter((state) => ending.seen[state] === 0),
    return: dot(model.initial, values[0]),
    visits: () => [visitsOf(chain, states, discount, model.initial, EFFORT)],
  };
}

function solve(chain: Chain, states: Int32Array, discount: number, b: Float64Array): Float64Array {
  const x = new Float64Array(b.length);
  solveChain(chain, { states, discount, b }, x, EFFORT.accuracy * maxNorm(b), EFFORT.maxRounds);
  return x;
}
