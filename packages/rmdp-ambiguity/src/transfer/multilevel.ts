import type { Random } from "@ballast-rl/core-mdp";
import { type Merge, PLAIN_MERGES } from "./federation.js";

/**
 * Estimates the largest of the sources' means by multilevel Monte Carlo: equations 59 to 64, but
 * averaging within each source before taking the maximum. Levels above `maxLevel` are dropped, so
 * its mean is that of the largest average of 2^(maxLevel + 1) draws.
 *
 * @param stopChance - Ψ. Level N has probability Ψ(1 − Ψ)^N.
 */
export function multilevelMaximum(random: Random, stopChance: number, maxLevel: number): Merge {
  return (draw, count) => {
    let level = 0;
    while (level <= maxLevel && random.uniform() >= stopChance) level++;
    if (level > maxLevel) return PLAIN_MERGES.max(draw, count);

    const half = 2 ** level;
    let bestFirst = -Infinity;
    let bestOdd = -Infinity;
    let bestEven = -Infinity;
    let bestAll = -Infinity;
    for (let source = 0; source < count; source++) {
      const first = draw(source);
      let odd = first;
      let even = draw(source);
      for (let i = 1; i < half; i++) {
        odd += draw(source);
        even += draw(source);
      }
      bestFirst = Math.max(bestFirst, first);
      bestOdd = Math.max(bestOdd, odd);
      bestEven = Math.max(bestEven, even);
      bestAll = Math.max(bestAll, odd + even);
    }
    const correction = (bestAll - bestOdd - bestEven) / (2 * half);
    return bestFirst + correction / (stopChance * (1 - stopChance) ** level);
  };
}
