import type { Estimate } from "@ballast-rl/core-mdp/statistics";
import { formatNumber } from "../report/format.js";
import type { Summary } from "./summary.js";

export const METHOD =
  "A score is the interquartile mean over seeds, or for a rate the mean, with a 95% interval from a bootstrap that is stratified by task. " +
  "A claim is reproduced if its whole interval lies in its range, and contradicted if none of it does.";

/** "1.25 (1.2 to 1.31)", or the value alone if nothing varied. */
export function estimateText({ value, interval: [low, high] }: Estimate): string {
  if (low === high) return formatNumber(value, 7);
  return `${formatNumber(value, 4)} (${formatNumber(low, 4)} to ${formatNumber(high, 4)})`;
}

/** A summary's claims, each as a record from heading to cell. */
export function claimRows({ claims }: Summary): Record<string, string>[] {
  return claims.map((claim) => {
    const { above, below } = claim;
    const range = [
      above !== undefined && `above ${formatNumber(above, 8)}`,
      below !== undefined && `below ${formatNumber(below, 8)}`,
    ];
    return {
      Claim: claim.text,
      Test: `${claim.quantity}: ${range.filter(Boolean).join(" and ")}`,
      Measured: estimateText(claim),
      Verdict: claim.verdict,
    };
  });
}

/** For the terminal: the verdicts, or where nothing is claimed, each arm's main scores. */
export function headlineRows(summary: Summary): string[][] {
  if (summary.claims.length > 0)
    return claimRows(summary).map(({ Verdict, Claim, Measured }) => [Verdict, Claim, Measured]);
  const shown = Object.keys(summary.metrics)
    .filter((name) => summary.scores.some(({ metric }) => metric === name))
    .slice(0, 3);
  const rows = groupBy(summary.scores, ({ task, arm }) => JSON.stringify([task, arm])).map(
    ([, scores]) => [
      scores[0].task,
      scores[0].arm,
      ...shown.map((name) =>
        scores
          .filter(({ metric }) => metric === name)
          .map(estimateText)
          .join(),
      ),
    ],
  );
  return [["Task", "Method", ...shown.map((name) => summary.metrics[name])], ...rows];
}

/** Items by a key, in order of first appearance. */
export function groupBy<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => string,
): [string, Item[]][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key) ?? [];
    group.push(item);
    groups.set(key, group);
  }
  return [...groups];
}
