/** What an interval says of a claim, or of one method against another. */
import type { Estimate } from "@ballast-rl/core-mdp/statistics";
import type { Claim } from "./design.js";

/** With fewer, even a result that every seed shares is luck more than once in 20. */
export const LEAST_SEEDS = 5;

export const VERDICTS = [
  "reproduced",
  "inconclusive",
  "contradicted",
  "saturated",
  "none",
] as const;
export const IMPROVEMENT_VERDICTS = ["better", "worse", "not-shown", "saturated", "none"] as const;

export type ClaimVerdict = (typeof VERDICTS)[number];
export type ImprovementVerdict = (typeof IMPROVEMENT_VERDICTS)[number];

/** Reproduced if the whole interval is in the claim's range, and contradicted if none of it is. */
export function verdictOf(
  { above, below }: Pick<Claim, "above" | "below">,
  [low, high]: Estimate["interval"],
): ClaimVerdict {
  if ((above === undefined || low > above) && (below === undefined || high < below))
    return "reproduced";
  const outside = (above !== undefined && high <= above) || (below !== undefined && low >= below);
  return outside ? "contradicted" : "inconclusive";
}

/** An arm's average of one metric, and the least and most that any arm's run got there. */
export interface Standing {
  readonly value: number;
  readonly extent: readonly [low: number, high: number];
}

/**
 * Whether two arms tie at a floor or a ceiling, where the task cannot tell them apart. Tasks do not
 * declare those, but an average equals the most extreme run only if runs pile up there.
 */
export function isSaturated(one: Standing, other: Standing): boolean {
  return (
    one.value === other.value && [one, other].every(({ value, extent }) => extent.includes(value))
  );
}

/** Of a probability of improvement. */
export function improvementVerdictOf({ interval: [low, high] }: Estimate): ImprovementVerdict {
  if (low > 0.5) return "better";
  return high < 0.5 ? "worse" : "not-shown";
}
