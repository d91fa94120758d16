import {
  evaluateNominal,
  type Log,
  type LogRow,
  logFromRows,
  type Metrics,
  type PolicyTable,
  type Random,
  type TabularPolicy,
} from "@ballast-rl/core-mdp";
import { expandPayouts, hasActions } from "@ballast-rl/core-mdp/bellman";
import { sum } from "@ballast-rl/core-mdp/statistics";
import { type LearnOptions, learn } from "@ballast-rl/rmdp-ambiguity/learn";
import type { Truth } from "./logged-truths.js";

/** The probability of each pair at a step: under a policy where it has the state, and otherwise under the logger. */
function tableOf(
  { mdp, logger, observe }: Truth,
  step: number,
  policy?: TabularPolicy,
): Float64Array {
  const table = new Float64Array(mdp.pairCount);
  for (const [state, id] of mdp.stateIds.entries()) {
    if (!hasActions(mdp, state)) continue;
    const weights = policy?.probabilities(observe?.(id) ?? id, step) ?? logger?.(id, step);
    const row = table.subarray(mdp.pairStart[state], mdp.pairStart[state + 1]);
    const actionAt = (i: number): string => mdp.actionIds[mdp.pairAction[mdp.pairStart[state] + i]];
    row.set(row.map((_, i) => (weights ? (weights[actionAt(i)] ?? 0) : 1)));
    const total = sum(row);
    row.set(row.map((weight) => weight / total));
  }
  return table;
}

const stepsOf = ({ options }: Truth): number[] =>
  Array.from({ length: options.horizon ?? 1 }, (_, step) => step);

function trueReturn(truth: Truth, policy?: TabularPolicy): number {
  const { discount, horizon } = truth.options;
  const steps = stepsOf(truth).map(
    (step) => ({ kind: "randomized", probabilities: tableOf(truth, step, policy) }) as const,
  );
  const table: PolicyTable = horizon ? { kind: "by-step", steps } : steps[0];
  return evaluateNominal(truth.mdp, table, { discount, horizon }).return;
}

/** Follows the logger, so that how often a pair is tried depends on where earlier tries led. */
function logOf(truth: Truth, size: number, random: Random): Log {
  const { format, noise = 0, cutOff = 0, observe, options } = truth;
  const { horizon = Infinity } = options;
  const mdp = expandPayouts(truth.mdp);
  const tables = stepsOf(truth).map((step) => tableOf(truth, step));
  const rows: LogRow[] = [];
  const isFull = (episodes: number): boolean =>
    (format === "walk" ? rows.length : episodes) >= size;
  for (let episode = 0; !isFull(episode); episode++) {
    let state = mdp.initial ? random.categorical(mdp.initial) : random.integer(mdp.stateCount);
    for (let step = 0; hasActions(mdp, state) && step < horizon && !isFull(episode); step++) {
      const table = tables[step] ?? tables[0];
      const pair = random.categorical(table, mdp.pairStart[state], mdp.pairStart[state + 1]);
      const t = random.categorical(mdp.probability, mdp.rowStart[pair], mdp.rowStart[pair + 1]);
      rows.push({
        state: observe?.(mdp.stateIds[state]) ?? mdp.stateIds[state],
        action: mdp.actionIds[mdp.pairAction[pair]],
        reward: mdp.reward[t] + noise * (random.uniform() - 0.5),
        terminated: !hasActions(mdp, mdp.successor[t]),
        propensity: observe && table[pair],
        ...(format === "walk" ? { nextState: mdp.stateIds[mdp.successor[t]] } : { episode, step }),
      });
      state = mdp.successor[t];
      if (random.uniform() < cutOff) break;
    }
  }
  return logFromRows(rows);
}

/** Learns from one log, and checks every statement against the truth. Each metric is 1 or 0. */
export async function logTrial(
  truth: Truth,
  size: number,
  more: Partial<LearnOptions>,
  random: Random,
): Promise<Metrics> {
  const { mdp, format, options } = truth;
  const log = logOf(truth, size, random);
  const initial =
    format === "walk" && !options.structure
      ? mdp.stateIds[mdp.initial?.indexOf(1) ?? 0]
      : undefined;
  const learned = await learn(log, { ...options, initial, compare: false, ...more });
  const { improvement, guarantee, guaranteedReturn, verdict, estimatedBounds } = learned;
  const practice = trueReturn(truth);
  const earned = more.policy === "logged" ? practice : trueReturn(truth, learned.tabularPolicy);
  const rounding = 1e-5;
  const overstated = improvement.lowerBound > earned - practice + rounding;
  const isGuaranteed = improvement.kind === "guaranteed";
  const overpromised = guarantee !== "none" && guaranteedReturn > earned + rounding;
  const overestimated = estimatedBounds[0] > earned + rounding;
  return {
    guaranteed: Number(overpromised || (isGuaranteed && overstated)),
    approximate: Number(more.policy === "logged" ? overestimated : !isGuaranteed && overstated),
    wrong: Number(verdict === "better" && earned <= practice + rounding),
    better: Number(verdict === "better"),
    refuted: Number(learned.historyTest?.refuted ?? false),
  };
}
