import { counted, formatNumber } from "@ballast-rl/core-mdp/format";
import { type Estimate, groupBy } from "@ballast-rl/core-mdp/statistics";
import type { Summary } from "./summary.js";
import { LEAST_SEEDS } from "./verdict.js";

export const METHOD =
  "A score is the interquartile mean over seeds, or for a rate the mean, with an approximate 95% interval that allows for few seeds. " +
  "A figure has no interval if it is exact, is from one run, or was the same in every run. " +
  "A claim is reproduced if its whole interval lies in its range, and contradicted if none of it does. " +
  `It is saturated if its arms tie at a floor or a ceiling, and has no verdict with fewer than ${LEAST_SEEDS} seeds.`;

/** "1.25 (1.2 to 1.31)", or the value alone if it has no interval. */
export function estimateText({ value, interval: [low, high] }: Estimate): string {
  if (!(low < high)) return formatNumber(value, 7);
  return `${formatNumber(value, 4)} (${formatNumber(low, 4)} to ${formatNumber(high, 4)})`;
}

/** One arm's estimate of each metric, or a blank where it has none. */
export function estimateCells(scores: Summary["scores"], metrics: readonly string[]): string[] {
  const found = metrics.map((name) => scores.find(({ metric }) => metric === name));
  return found.map((score) => (score ? estimateText(score) : ""));
}

export function verdictText(verdict: string): string {
  return verdict === "none" ? `none: under ${LEAST_SEEDS} seeds` : verdict;
}

/** What a reader must know before trusting a summary. */
export function warningsOf({ intervals, failures = [] }: Summary): string[] {
  const outdated =
    "An earlier release computed these intervals and verdicts, and its intervals are too narrow. Correct them with ballast bench report --recompute.";
  return [
    ...(intervals ? [] : [outdated]),
    ...failures.map((failure) => `Left out, since it failed: ${failure}`),
  ];
}

/** Each method against the first, as a record from heading to cell. */
export function improvementRows({ improvements = [], metrics }: Summary): Record<string, string>[] {
  return improvements.map((found) => ({
    Comparison: `${found.arm} against ${found.over}`,
    By: `${metrics[found.metric]} on ${found.tasks.join("; ")}`,
    "Probability of improvement": estimateText(found),
    Verdict: verdictText(found.verdict),
  }));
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
      Verdict: verdictText(claim.verdict),
    };
  });
}

/** For the terminal: the verdicts, or where nothing is claimed, each arm's main scores and how it fares against the first. */
export function summaryRows(summary: Summary): string[][] {
  if (summary.claims.length > 0)
    return claimRows(summary).map(({ Verdict, Claim, Measured }) => [Verdict, Claim, Measured]);
  const shown = Object.keys(summary.metrics)
    .filter((name) => summary.scores.some(({ metric }) => metric === name))
    .slice(0, 3);
  const rows = groupBy(summary.scores, ({ task, arm }) => JSON.stringify([task, arm])).map(
    ([, scores]) => [scores[0].task, scores[0].arm, ...estimateCells(scores, shown)],
  );
  const headings = ["Task", "Method", ...shown.map((name) => summary.metrics[name])];
  const verdicts = (summary.improvements ?? []).map((found) => [
    found.tasks.length > 1 ? counted(found.tasks.length, "task") : found.tasks[0],
    found.arm,
    estimateText(found),
    verdictText(found.verdict),
    `against ${found.over}, by ${summary.metrics[found.metric].toLowerCase()}`,
  ]);
  const verdictHeadings = ["Task", "Method", "Probability of improvement", "Verdict"];
  return [headings, ...rows, ...(verdicts.length > 0 ? [[], verdictHeadings, ...verdicts] : [])];
}
