import { sum } from "@ballast-rl/core-mdp/statistics";
import { spanOf } from "../problem/layout.js";
import { durationOf, type LogProblem } from "../problem/problem.js";
import { type LogSample, startsOf, wholeOf } from "./sample.js";

/** The maximum-likelihood model of a sample. A pair that the sample lacks is filled in from the whole log. */
export interface EmpiricalModel {
  readonly problem: LogProblem;
  readonly sample: LogSample;
  /** By transition. All unexplored successors count as the layout's unseen one. */
  readonly probability: Float64Array;
  /** By pair: its mean reward, and how often the sample has it. */
  readonly reward: Float64Array;
  readonly tries: Float64Array;
  readonly initial: Float64Array;
  /** The number of episodes behind `initial`. It is infinite if the start was given. */
  readonly starts: number;
  /** The guess at an unexplored state's value, with so many steps left. It is that of the log's average state. */
  unexploredValue(steps: number): number;
}

/** @param lacking - Pairs whose rows in the sample are set aside, as if it had none. */
export function modelOf(
  problem: LogProblem,
  sample: LogSample,
  lacking: ReadonlySet<number> = new Set(),
): EmpiricalModel {
  const { layout, outcomes, firstOutcome, endOutcome, discount, horizon } = problem;
  const { mdp } = layout;
  const probability = new Float64Array(mdp.transitionCount);
  const [reward, tries] = [new Float64Array(mdp.pairCount), new Float64Array(mdp.pairCount)];
  const unexploredValue = averageValueOf(problem);
  for (let pair = 0; pair < mdp.pairCount; pair++) {
    if (!lacking.has(pair)) tries[pair] = sum(sample.counts, firstOutcome[pair], endOutcome[pair]);
    const counts = tries[pair] > 0 ? sample.counts : outcomes.count;
    reward[pair] = fitRow(problem, pair, counts, probability);
    // An action that no row has leads to the unseen, and is worth what an average state is.
    if (layout.unseen >= 0 && endOutcome[pair] === 0)
      reward[pair] = (1 - discount) * unexploredValue(horizon ?? Infinity);
  }

  const seen = startsOf(problem, sample);
  const starts = problem.initial ? Infinity : sum(seen);
  const initial = problem.initial ?? seen.map((count) => count / starts);
  return { problem, sample, probability, reward, tries, initial, starts, unexploredValue };
}

const wholeModels = new WeakMap<LogProblem, EmpiricalModel>();

/** The model of the whole log, which is built once. */
export function wholeModelOf(problem: LogProblem): EmpiricalModel {
  const model = wholeModels.get(problem) ?? modelOf(problem, wholeOf(problem));
  wholeModels.set(problem, model);
  return model;
}

/** The value of the one state that pools all of a log's rows, if each step pays this much or else their mean. */
export function averageValueOf(problem: LogProblem, reward?: number): (steps: number) => number {
  const { layout, outcomes, rewards, discount } = problem;
  const rows = sum(outcomes.count);
  let [paid, ending] = [0, 0];
  for (const [i, count] of outcomes.count.entries()) {
    paid += count * (reward ?? rewards.ofOutcome[i]);
    if (layout.terminal.has(layout.mdp.successor[layout.transitionOf[i]])) ending += count;
  }
  return (steps) => paid && (paid / rows) * durationOf(discount * (1 - ending / rows), steps);
}

/**
 * Writes a pair's probabilities, and returns its mean reward. A row that was cut off did not
 * terminate, so it is shared among the successors that go on.
 */
function fitRow(
  problem: LogProblem,
  pair: number,
  counts: Float64Array,
  probability: Float64Array,
): number {
  const { layout, rewards, firstOutcome, endOutcome } = problem;
  const { mdp, transitionOf, terminal, unexplored, unseen } = layout;
  const [start, end] = [mdp.rowStart[pair], mdp.rowStart[pair + 1]];
  let [total, paid, cutOff] = [0, 0, 0];
  for (let i = firstOutcome[pair]; i < endOutcome[pair]; i++) {
    const t = transitionOf[i];
    total += counts[i];
    paid += counts[i] * rewards.ofOutcome[i];
    if (t < 0) cutOff += counts[i];
    else probability[unexplored.has(mdp.successor[t]) ? end - 1 : t] += counts[i];
  }
  const row = spanOf(mdp.rowStart, pair);
  if (total === 0) {
    probability.fill(1 / row.length, start, end);
    return sum(rewards.ofTransition, start, end) / row.length;
  }
  if (cutOff > 0) {
    const goingOn = row.filter((t) => !terminal.has(mdp.successor[t]));
    const seen = sum(goingOn.map((t) => probability[t]));
    const successors = seen === 0 && unseen >= 0 ? [end - 1] : goingOn.length > 0 ? goingOn : row;
    for (const t of successors)
      probability[t] += cutOff * (seen > 0 ? probability[t] / seen : 1 / successors.length);
  }
  for (const t of row) probability[t] /= total;
  return paid / total;
}
