import { sum } from "@ballast-rl/core-mdp/statistics";

/**
 * Definition 4.4: for each agent, a 1 at each entry that it loses. Those are the entries that score
 * highest, summed over the other group: `factor` of them for each agent there.
 *
 * @param scores - S[i, j, d], flat.
 */
export function maskedEntries(
  scores: ArrayLike<number>,
  group: readonly number[],
  factor: number,
): number[][] {
  const agents = group.length;
  const entries = Array.from({ length: scores.length / agents ** 2 }, (_, d) => d);
  return group.map((side, i) => {
    const others = [...group.keys()].filter((j) => group[j] !== side);
    const totals = entries.map((d) =>
      sum(others.map((j) => scores[(i * agents + j) * entries.length + d])),
    );
    const lost = new Set(
      entries.toSorted((a, b) => totals[b] - totals[a]).slice(0, factor * others.length),
    );
    return entries.map((d) => Number(lost.has(d)));
  });
}
