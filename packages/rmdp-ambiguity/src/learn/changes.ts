import { actionProbabilities } from "@ballast-rl/core-mdp";
import { sum } from "@ballast-rl/core-mdp/statistics";
import type { Assessment } from "./assess.js";
import { actionEstimates } from "./estimate/spread.js";
import { isActive, spanOf } from "./problem/layout.js";

/** A state in which the policy differs from current practice, with the evidence for that. */
export interface Change {
  readonly state: string;
  /** With a horizon, the step, from 0. */
  readonly step: number | undefined;
  /** The probability of each action. */
  readonly practice: Readonly<Record<string, number>>;
  readonly policy: Readonly<Record<string, number>>;
  /** The log's rows in this state, and those with the policy's likeliest action. */
  readonly visits: number;
  readonly tries: number;
  /** The gain from following the policy here once and current practice afterwards, in the data that judged it. NaN where they cannot say. */
  readonly advantage: number;
  readonly standardError: number;
  /** The advantage times the policy's expected visits. These add up to the estimated improvement. */
  readonly contribution: number;
}

/** A given policy that moves less probability than this has only rounded the log's frequencies. */
const NEGLIGIBLE = 1e-4;

/** The most visited come first. Ranking by the estimates would put the noisiest there. */
export function changesOf({ valuations, grounds }: Assessment): Change[] {
  const { target, practice } = valuations;
  const { model } = target;
  const { layout, outcomes, firstOutcome, endOutcome, horizon } = model.problem;
  const { mdp } = layout;
  const triesOf = (pair: number): number =>
    sum(outcomes.count, firstOutcome[pair], endOutcome[pair]);
  const occupancy = target.visits();
  const changes = target.policy.flatMap((table, stage) => {
    const kept = practice.policy[stage];
    const { value, variance } = actionEstimates(model, practice.ahead[stage]);
    return mdp.stateIds.flatMap((id, state): Change | [] => {
      const pairs = spanOf(mdp.pairStart, state);
      const total = (of: (pair: number, shift: number) => number): number =>
        sum(pairs.map((pair) => of(pair, table[pair] - kept[pair])));
      if (!isActive(layout, state) || total((_, shift) => Math.abs(shift)) < NEGLIGIBLE) return [];
      const likeliest = pairs.reduce((a, b) => (table[b] > table[a] ? b : a));
      const known = grounds.markov && (model.tries[likeliest] > 0 || variance[likeliest] === 0);
      const advantage = known ? total((pair, shift) => shift * value[pair]) : Number.NaN;
      const noise = total((pair, shift) => shift ** 2 * variance[pair]);
      const [before, after] = [kept, table].map((probabilities) =>
        actionProbabilities(mdp, { kind: "randomized", probabilities }, state),
      );
      return {
        state: id,
        step: horizon === undefined ? undefined : stage,
        practice: before,
        policy: after,
        visits: total(triesOf),
        tries: triesOf(likeliest),
        advantage,
        standardError: known ? Math.sqrt(noise) : Number.NaN,
        contribution: occupancy[stage][state] * advantage,
      };
    });
  });
  return changes.sort((a, b) => b.visits - a.visits);
}
