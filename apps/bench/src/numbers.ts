import { sum } from "@ballast-rl/core-mdp/internal";

export function meanOf(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** The least and the greatest. Unlike `Math.min(...values)`, it takes a list of any length. */
export function extentOf(values: Iterable<number>): [low: number, high: number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) [low, high] = [Math.min(low, value), Math.max(high, value)];
  return [low, high];
}
