import { cvar } from "../measures/distortion.js";
import { valueAtRisk } from "../measures/value-at-risk.js";
import type { Bracket } from "./bracket.js";
import type { CvarTask } from "./task.js";
import type { Totals } from "./totals.js";

/** Beyond this many additions, the totals are taken to lie on no lattice. */
const MOST_ADDITIONS = 20_000_000;
const MOST_TOTALS = 200_000;

/** The CVaR over a horizon, from the whole distribution of the return, unless that has too many values. */
export function exactBracket(
  task: CvarTask,
  steps: number,
  { stretchesAt, range }: Totals,
): Bracket | undefined {
  const { mdp, discount, sense, ends, level } = task;
  const { rowStart, successor, probability, reward } = mdp;
  type Masses = Map<number, number>;
  const add = (masses: Masses, total: number, mass: number): unknown =>
    masses.set(total, (masses.get(total) ?? 0) + mass);

  const ended: Masses = new Map();
  let byState = Array.from(task.initial, (share): Masses => new Map(share > 0 ? [[0, share]] : []));
  let additions = 0;
  for (let step = 0; step <= steps; step++) {
    const next = byState.map((): Masses => new Map());
    const weight = discount ** step;
    for (const [state, masses] of byState.entries()) {
      const stretches = step === steps || ends[state] ? [] : stretchesAt(step, state);
      for (const [total, mass] of masses) {
        const { pair } = stretches.findLast(({ from }) => from <= total) ??
          stretches[0] ?? { pair: -1 };
        if (pair < 0) add(ended, total, mass);
        for (let t = rowStart[pair]; t < rowStart[pair + 1] && pair >= 0; t++, additions++)
          if (probability[t] > 0)
            add(next[successor[t]], total + weight * reward[t], mass * probability[t]);
        if (additions > MOST_ADDITIONS) return undefined;
      }
    }
    byState = next;
    if (byState.reduce((count, { size }) => count + size, ended.size) > MOST_TOTALS)
      return undefined;
  }
  const [returns, masses] = [
    Array.from(ended.keys(), (total) => sense * total),
    [...ended.values()],
  ];
  const value = cvar(level).of(returns, masses);
  // Each mass is a sum of products of positive numbers, so its error is relative.
  const roundings = 16 + ended.size + 2 * steps * (mdp.transitionCount + 2);
  const error = roundings * Number.EPSILON * (range[1] - range[0]);
  return { z: valueAtRisk(level).of(returns, masses), lower: value - error, upper: value + error };
}
