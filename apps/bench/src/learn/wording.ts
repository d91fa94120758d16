import type { Diagnosis, Learned } from "@ballast-rl/rmdp-ambiguity/learn";
import type { Fact } from "../report/blocks.js";
import { counted, formatNumber, formatShare } from "../report/format.js";
import { LEARN_METHODS } from "./flags.js";
import type { Study } from "./study.js";

/** A promise is vacuous if it goes less than this share of the way from the trivial one to the best-looking return. */
const VACUOUS = 0.1;
const NEEDS_NAMED = 3;

export function percentOf({ options }: Study): string {
  return formatShare(options.confidence, 10);
}

export function aboutOf({ log, flags, options }: Study, { states }: Learned): Fact[] {
  const transitions = log.count.reduce((a, b) => a + b);
  const start = flags.initial ? `Drawn from ${flags.initial}` : flags.start?.join(" or ");
  return [
    [
      "Log",
      `${log.name} (${counted(transitions, "transition")}, ${counted(states.length, "state")})`,
    ],
    [
      "Goal",
      `Maximise the reward, discounted by ${options.discount}${options.horizon ? `, over ${counted(options.horizon, "step")}` : ""}`,
    ],
    ["Method", `${options.method}: ${LEARN_METHODS[options.method]}`],
    [
      "Start",
      start ??
        (options.structure?.initial ? "As in the structure" : "Any state, with equal probability"),
    ],
  ];
}

/** Rounded down, so that it stays true. */
export function promised(value: number, digits = 6): string {
  const unit = 10 ** (Math.floor(Math.log10(Math.abs(value))) - digits + 1);
  return formatNumber(value === 0 ? 0 : Math.floor(value / unit + 1e-9) * unit, digits);
}

export function promiseOf(study: Study, { guarantee, guaranteedReturn }: Learned): string {
  const value = promised(guaranteedReturn);
  if (guarantee === "none") return `Nothing is guaranteed. The method's own figure is ${value}.`;
  const kind =
    guarantee === "bayesian"
      ? "Bayesian: given the log and the prior"
      : "frequentist: for any truth that meets the assumptions";
  return `This policy earns at least ${value}, with ${percentOf(study)} confidence (${kind}).`;
}

export function isVacuous(
  { guaranteedReturn, trivialReturn }: Learned,
  { bestLooking }: Diagnosis,
): boolean {
  return guaranteedReturn - trivialReturn < VACUOUS * (bestLooking - trivialReturn);
}

export function vacuityOf({ trivialReturn }: Learned, { bestLooking }: Diagnosis): string {
  return `The bound is vacuous, or nearly: any policy earns ${formatNumber(trivialReturn)}, and the log suggests ${formatNumber(bestLooking)}.`;
}

/** A promise above what the log's own frequencies give comes from the prior. */
export function priorWarningOf(
  { guarantee, guaranteedReturn }: Learned,
  { empiricalReturn }: Diagnosis,
): string[] {
  return guarantee === "bayesian" &&
    guaranteedReturn > empiricalReturn + 1e-6 * (1 + Math.abs(empiricalReturn))
    ? [
        `The promise rests on the prior, not the data: by the log alone, this policy earns ${formatNumber(empiricalReturn)}.`,
      ]
    : [];
}

/** Whether the method must allow for any action leading anywhere. */
export function isBlind({ options: { structure, draws, support, method } }: Study): boolean {
  return (
    !structure &&
    !draws &&
    support !== "observed" &&
    method !== "mean" &&
    method !== "double-pessimism"
  );
}

/** What would tighten the bound, the likeliest help first. */
export function adviceOf(
  study: Study,
  { guarantee, rewardSource }: Learned,
  { needs }: Diagnosis,
): string[] {
  const { method, prior = 1, rewardRange } = study.options;
  const blind = isBlind(study);
  const pairs = needs
    .slice(0, NEEDS_NAMED)
    .map(({ state, action, tries }) => `${action} in ${state} (tried ${counted(tries, "time")})`);
  return [
    blind &&
      "Give --structure, a list of the transitions that can happen. Without it, any action may lead to any state.",
    blind &&
      guarantee === "bayesian" &&
      prior > 0.1 &&
      "If you believe that each action has only a few successors, say so with --prior 0.01.",
    rewardSource !== "structure" &&
      (rewardSource === "noisy" || rewardRange) &&
      "Put known rewards in the structure, or narrow --reward-range.",
    method !== "quantile" && "Use --method quantile, if you accept a prior.",
    pairs.length > 0 && `Collect more data, above all on ${pairs.join(", ")}.`,
    "Lower --confidence or --discount.",
  ].filter((advice) => typeof advice === "string");
}
