import type { PolicyTable, TrackingPolicy } from "@ballast-rl/core-mdp";
import { pairProbabilities, tableAt } from "@ballast-rl/core-mdp/bellman";
import { type Bracket, bestBracket, bracketAt, fromBothSides } from "./bracket.js";
import { exactBracket } from "./distribution.js";
import { type Choose, type Resolution, shortfallsOf, widest } from "./induction.js";
import { bestPossible } from "./optimise.js";
import { hinge, spliced } from "./polyline.js";
import type { CvarTask } from "./task.js";
import { totalsOf } from "./totals.js";

/** The CVaR of a policy that ignores the total, for which one pass serves every z. */
export function evaluateTable(
  task: CvarTask,
  resolution: Resolution,
  policy: PolicyTable,
): Bracket {
  const { mdp } = task;
  let [shares, sharesStep]: [Float64Array, number] = [new Float64Array(0), -1];
  const choose: Choose = ({ step, state, after }) => {
    if (step !== sharesStep)
      [shares, sharesStep] = [pairProbabilities(mdp, tableAt(policy, step)), step];
    const choice: [number, number][] = [];
    for (let pair = mdp.pairStart[state]; pair < mdp.pairStart[state + 1]; pair++)
      if (shares[pair] > 0) choice.push([pair, shares[pair]]);
    return { f: after(choice) };
  };
  return fromBothSides(task, (side) =>
    bestBracket(task, shortfallsOf(task, resolution, choose, side)),
  );
}

const MOST_PROBES = 80;

/**
 * The CVaR of a tracking policy. Its rules do not move with z, so each z takes a pass, in which x is
 * −sense·total. The objective is concave in z, which bounds it between the z that were tried.
 *
 * @returns A function of the resolution. Each call searches only where the last left room.
 */
export function trackingEvaluator(
  task: CvarTask,
  policy: TrackingPolicy,
): (resolution: Resolution) => Bracket {
  const { sense, tail, level } = task;
  let window = [-Infinity, Infinity];
  let [mayBeExact, mayBeBest] = [task.horizon !== undefined, true];
  return (resolution) => {
    const totals = totalsOf(task, policy, resolution.steps);
    const exact = mayBeExact && exactBracket(task, resolution.steps, totals);
    if (exact) return exact;
    mayBeExact = false;

    const { stretchesAt, range } = totals;
    const choose: Choose = ({ step, state, after }) => {
      const parts = stretchesAt(step, state).map(({ pair, from, to }) => {
        const f = after([[pair, 1]]);
        return sense > 0 ? ([f, -to, -from] as const) : ([f, from, to] as const);
      });
      return { f: parts.length > 0 ? spliced(sense > 0 ? parts.reverse() : parts) : hinge(0) };
    };
    const finer = { ...resolution, error: resolution.error / 4 };
    const probe = (z: number): Bracket =>
      fromBothSides(task, (side) => bracketAt(task, shortfallsOf(task, finer, choose, side, z), z));

    // A policy that was optimised for this problem needs no search, since it meets the optimum at its z.
    if (mayBeBest && level < 1) {
      const { z, upper } = bestPossible(task, finer);
      const found = { ...probe(z), upper };
      if (upper - found.lower <= 2 * resolution.error) return found;
      mayBeBest = false;
    }

    // The best z is a quantile of G. Markov's inequality bounds how far the tail can move one.
    const beyond =
      (task.discount ** resolution.steps * widest(tail?.spread)) / Math.min(level, 1 - level || 1);
    const [low, high] = sense > 0 ? range : [-range[1], -range[0]];
    const probes = [Math.max(window[0], low - beyond), Math.min(window[1], high + beyond)].map(
      probe,
    );
    for (;;) {
      const best = probes.reduce((a, b) => (b.lower > a.lower ? b : a));
      const peak = highestPeak(probes, level);
      const noise = Math.max(...probes.map(({ lower, upper }) => upper - lower));
      const enough = peak.upper - best.lower <= Math.max(resolution.error, 3 * noise);
      if (enough || probes.length >= MOST_PROBES || probes.some(({ z }) => z === peak.z)) {
        const worse = probes.filter(({ upper }) => upper < best.lower).map(({ z }) => z);
        window = [
          Math.max(window[0], ...worse.filter((z) => z < best.z)),
          Math.min(window[1], ...worse.filter((z) => z > best.z)),
        ];
        return { ...best, upper: peak.upper };
      }
      probes.push(probe(peak.z));
      probes.sort((a, b) => a.z - b.z);
    }
  };
}

/** The most that a concave function with slopes from 1 − 1/α to 1 can reach between probes, and where to look next. */
function highestPeak(probes: readonly Bracket[], level: number): { z: number; upper: number } {
  let peak = { z: probes[0].z, upper: -Infinity };
  for (let i = 1; i < probes.length; i++) {
    const [left, right] = [probes[i - 1], probes[i]];
    const chord = (from: Bracket) => (to: Bracket) => (from.upper - to.lower) / (from.z - to.z);
    const rising = Math.min(1, ...probes.filter(({ z }) => z < left.z).map(chord(left)));
    const falling = Math.max(
      1 - 1 / level,
      ...probes.filter(({ z }) => z > right.z).map(chord(right)),
    );
    const width = right.z - left.z;
    const meeting = (right.upper - left.upper - falling * width) / (rising - falling) || 0;
    for (const offset of [0, Math.min(width, Math.max(0, meeting)), width]) {
      const upper = Math.min(
        left.upper + rising * offset,
        right.upper + falling * (offset - width),
      );
      if (upper > peak.upper)
        peak = { upper, z: left.z + Math.min(0.9 * width, Math.max(0.1 * width, offset)) };
    }
  }
  return peak;
}
