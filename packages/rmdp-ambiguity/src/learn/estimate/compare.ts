import type { LogProblem } from "../problem/problem.js";
import { type EmpiricalModel, modelOf } from "./model.js";
import type { LogSample } from "./sample.js";
import { evaluate, type StagedPolicy, type Valuation } from "./values.js";

/** A policy and current practice, in one model. */
export interface Valuations {
  readonly target: Valuation;
  readonly practice: Valuation;
}

/** Rows that only go round a loop say nothing of an undiscounted return, so their pairs count as untried. */
export function valuationsOf(
  problem: LogProblem,
  sample: LogSample,
  policy: StagedPolicy,
  practice: StagedPolicy,
): Valuations {
  const { pairStart } = problem.layout.mdp;
  const within = (model: EmpiricalModel): Valuations => {
    const target = evaluate(model, policy);
    return { target, practice: policy === practice ? target : evaluate(model, practice) };
  };
  const first = within(modelOf(problem, sample));
  const looping = new Set<number>();
  for (const { trapped, policy: tables } of [first.target, first.practice])
    for (const state of trapped)
      for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++)
        if (tables[0][pair] > 0) looping.add(pair);
  return looping.size === 0 ? first : within(modelOf(problem, sample, looping));
}
