/** Lower bounds on the probability of each level of return, all of which hold together. */
import betainc from "@stdlib/math-base-special-betainc";
import { lastThat } from "./bisection.js";

/** The return is at least `level` with at least this `probability`. */
export interface Tail {
  readonly level: number;
  readonly probability: number;
}

/** How far an empirical distribution function can be from the true one (Dvoretzky, Kiefer and Wolfowitz). */
export function dkwMargin(count: number, risk: number): number {
  return Math.sqrt(Math.log(2 / risk) / (2 * count));
}

/** One for each distinct return, from lowest to highest. */
export function dkwTails(sorted: Float64Array, risk: number): Tail[] {
  const margin = dkwMargin(sorted.length, risk);
  return [...sorted.entries()]
    .filter(([rank, level]) => level !== sorted[rank - 1])
    .map(([rank, level]) => ({
      level,
      probability: Math.max(0, 1 - rank / sorted.length - margin),
    }));
}

/** @param levels - From lowest to highest, and chosen without seeing the returns. They share the risk equally. */
export function clopperPearsonTails(
  sorted: Float64Array,
  levels: readonly number[],
  risk: number,
): Tail[] {
  let below = 0;
  return levels.map((level) => {
    while (sorted[below] < level) below++;
    const reached = sorted.length - below;
    // The largest probability at which so many successes are still too unlikely.
    const isRuledOut = (probability: number): boolean =>
      betainc(probability, reached, below + 1) <= risk / levels.length;
    return { level, probability: reached === 0 ? 0 : lastThat(isRuledOut, 1) };
  });
}
