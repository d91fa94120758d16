import { InputError, type TrackingPolicy } from "@ballast-rl/core-mdp";
import { findPair } from "@ballast-rl/core-mdp/bellman";
import { quote } from "@ballast-rl/core-mdp/format";
import { rulesAt } from "@ballast-rl/core-mdp/internal";
import type { CvarTask } from "./task.js";

/** The totals so far, in the model's own sign, at which a policy takes a pair. */
export interface Stretch {
  readonly pair: number;
  readonly from: number;
  readonly to: number;
}

/** Bounds on the totals that a policy can have. */
export interface Totals {
  /** The rules that can apply, in rising order. There are none where the state cannot be reached. */
  stretchesAt(step: number, state: number): Stretch[];
  /** The lowest and highest total at any step. */
  readonly range: readonly [low: number, high: number];
}

/** A total within its own rounding of a rule's has reached it, as 0.1 + 0.7 has reached 0.8. */
const ROUNDING = 16 * Number.EPSILON;

/** @param initial - Episodes start where this is positive. */
export function totalsOf(
  task: CvarTask,
  policy: TrackingPolicy,
  steps: number,
  initial = task.initial,
): Totals {
  const { mdp, discount, ends } = task;
  const { stateCount, rowStart, successor, probability, reward } = mdp;
  const lows = [initial.map((share) => (share > 0 ? 0 : Infinity))];
  const highs = [initial.map((share) => (share > 0 ? 0 : -Infinity))];
  const sizes = [0];

  function stretchesAt(step: number, state: number): Stretch[] {
    const rules = rulesAt(policy, state, step);
    const starts = rules.map(([from], i) =>
      i === 0 ? -Infinity : from - ROUNDING * step * (Math.abs(from) + sizes[step]),
    );
    return rules.flatMap(([, action], i) => {
      const pair = findPair(mdp, state, action);
      if (pair < 0)
        throw new InputError(
          `The policy in state ${quote(mdp.stateIds[state])} takes unavailable action ${action}.`,
        );
      const end = starts[i + 1] ?? Infinity;
      const [from, to] = [
        Math.max(starts[i], lows[step][state]),
        Math.min(end, highs[step][state]),
      ];
      return from <= to && from < end ? { pair, from, to } : [];
    });
  }

  let [lowest, highest] = [0, 0];
  for (let step = 0; step < steps; step++) {
    const low = new Float64Array(stateCount).fill(Infinity);
    const high = new Float64Array(stateCount).fill(-Infinity);
    const weight = discount ** step;
    for (let state = 0; state < stateCount; state++) {
      for (const { pair, from, to } of ends[state] ? [] : stretchesAt(step, state)) {
        for (let t = rowStart[pair]; t < rowStart[pair + 1]; t++) {
          if (probability[t] === 0) continue;
          const next = successor[t];
          low[next] = Math.min(low[next], from + weight * reward[t]);
          high[next] = Math.max(high[next], to + weight * reward[t]);
          lowest = Math.min(lowest, low[next]);
          highest = Math.max(highest, high[next]);
        }
      }
    }
    lows.push(low);
    highs.push(high);
    sizes.push(Math.max(-lowest, highest));
  }
  return { stretchesAt, range: [lowest, highest] };
}
