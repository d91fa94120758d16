import { formatFloor, formatNumber, formatShare } from "@ballast-rl/core-mdp/format";
import type { Learned } from "@ballast-rl/rmdp-ambiguity/learn";

type Rounding = (value: number) => number;

/** A number to the second digit of its margin of error. Bounds are rounded outwards, so that they stay true. */
export function within(margin: number, value: number, round: Rounding = Math.round): string {
  if (!(margin > 0 && margin < Infinity && Number.isFinite(value))) return formatNumber(value, 4);
  const decimals = 1 - Math.floor(Math.log10(Math.max(margin, 1e-9 * Math.abs(value))));
  const rounded = round(Number((value * 10 ** decimals).toPrecision(12))) / 10 ** decimals + 0;
  return decimals > 0 && decimals < 10 ? rounded.toFixed(decimals) : formatNumber(rounded, 12);
}

/** A result's figures, each with the digits that its interval supports. */
export function figuresOf(
  learned: Learned,
): Record<"gain" | "lower" | "upper" | "policy" | "practice" | "guaranteed", string> {
  const { improvement, estimatedReturn, loggingReturn, estimatedBounds, guaranteedReturn, agent } =
    learned;
  const { estimate, lowerBound, upperBound } = improvement;
  const own = (estimatedBounds[1] - estimatedBounds[0]) / 2;
  const margin = Math.min(estimate - lowerBound, upperBound - estimate) || own;
  // However wide the interval, a return keeps two digits, or it would read as 0.
  const size = Math.max(Math.abs(estimatedReturn), Math.abs(loggingReturn));
  const shared = Math.min(margin || Infinity, own || Infinity, size);
  const sign = agent === "max" ? 1 : -1;
  const slack = sign * (estimatedReturn - guaranteedReturn);
  return {
    gain: within(Math.min(margin, size), estimate),
    lower: within(margin, lowerBound, Math.floor),
    upper: within(margin, upperBound, Math.ceil),
    policy: within(shared, estimatedReturn),
    practice: within(shared, loggingReturn),
    guaranteed:
      slack > 0
        ? within(Math.min(slack, own) || slack, guaranteedReturn, sign > 0 ? Math.floor : Math.ceil)
        : formatNumber(sign * Number(formatFloor(sign * guaranteedReturn, 4))),
  };
}

export function termsOf(
  learned: Learned,
): Record<"total" | "gain" | "atLeast" | "confidence", string> {
  const level = `${formatShare(learned.confidence, 10)} confidence`;
  return learned.agent === "max"
    ? { total: "return", gain: "gain", atLeast: "at least", confidence: level }
    : { total: "cost", gain: "saving", atLeast: "at most", confidence: level };
}
