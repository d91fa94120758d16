import type { Change, Diagnosis, Learned } from "@ballast-rl/rmdp-ambiguity/learn";
import type { Fact } from "../report/blocks.js";
import { counted, formatFloor, formatNumber, formatShare, grouped } from "../report/format.js";
import { LEARN_METHODS } from "./flags.js";
import type { Study } from "./study.js";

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

export function termsOf({
  agent,
  confidence,
}: Learned): Record<"total" | "gain" | "atLeast" | "confidence", string> {
  const level = `${formatShare(confidence, 10)} confidence`;
  return agent === "max"
    ? { total: "return", gain: "gain", atLeast: "at least", confidence: level }
    : { total: "cost", gain: "saving", atLeast: "at most", confidence: level };
}

/** The decision, in one sentence. */
export function verdictOf({ flags }: Study, learned: Learned): string {
  const { verdict, improvement, changes } = learned;
  const [{ lower, upper, practice }, { total, confidence }] = [
    figuresOf(learned),
    termsOf(learned),
  ];
  const sure = `${confidence}, ${improvement.kind}`;
  if (flags.policy === "logged")
    return `Current practice has an estimated ${total} of ${practice}.`;
  const [up, down] = learned.agent === "max" ? ["higher", "lower"] : ["lower", "higher"];
  if (verdict === "better")
    return `Adopt this policy: its expected ${total} is at least ${lower} ${up} than current practice's (${sure}).`;
  if (verdict === "worse")
    return `Keep current practice: this policy's expected ${total} is at least ${upper.replace("-", "")} ${down} (${sure}).`;
  if (changes.length === 0)
    return `Keep current practice: ${flags.policy ? "this policy does the same" : "the log supports no change to it"}.`;
  return "Keep current practice: the log does not show that this policy is better.";
}

export function estimateOf({ flags }: Study, learned: Learned): string {
  const { improvement, estimatedBounds, estimatedReturn, changes } = learned;
  const [figures, { total, gain }] = [figuresOf(learned), termsOf(learned)];
  if (flags.policy === "logged" || changes.length === 0) {
    const [low, high] = estimatedBounds;
    const margin = (high - low) / 2;
    if (Number.isNaN(margin))
      return `Its estimated ${total} is ${formatNumber(estimatedReturn, 3)}, which may be biased.`;
    return `Its expected ${total} is approximately between ${within(margin, low, Math.floor)} and ${within(margin, high, Math.ceil)}.`;
  }
  const compared = `Its estimated ${total} is ${figures.policy}, against ${figures.practice} for current practice`;
  if (learned.method !== "spibb")
    return `${compared}. The same data chose the policy, so they flatter it.`;
  if (improvement.kind === "none")
    return `${compared}. These estimates may be biased, and have no confidence interval.`;
  return `${compared}: a ${gain} of ${figures.gain} (${figures.lower} to ${figures.upper}).`;
}

export function guaranteeOf(learned: Learned): string {
  const { guarantee, guaranteedReturn, whyUnguaranteed } = learned;
  const [{ guaranteed }, { total, atLeast, confidence }] = [figuresOf(learned), termsOf(learned)];
  if (guarantee === "none") {
    const own = Number.isNaN(guaranteedReturn) ? "" : ` The method's own figure is ${guaranteed}.`;
    return `No ${total} is guaranteed. ${whyUnguaranteed}${own}`;
  }
  const kind = guarantee === "bayesian" ? "given the prior" : "whatever the log has not shown";
  return `It is guaranteed an expected ${total} of ${atLeast} ${guaranteed} with ${confidence}, ${kind}.`;
}

/** A bound is vacuous if it goes less than this share of the way from the trivial one to the estimate. */
const VACUOUS = 0.1;
const NEEDS_NAMED = 3;
/** More data than this many times the log is no advice. */
const MOST_TIMES = 100;

export function isVacuous({ guaranteedReturn, trivialReturn, estimatedReturn }: Learned): boolean {
  return (guaranteedReturn - trivialReturn) / (estimatedReturn - trivialReturn) < VACUOUS;
}

/** What to do next, the likeliest help first. */
export function adviceOf(
  { flags, options }: Study,
  learned: Learned,
  { needs }: Diagnosis,
): string[] {
  const { verdict, improvement, changes, method, guarantee } = learned;
  const undecided =
    verdict === "not-shown" && flags.policy !== "logged" && !learned.historyTest?.refuted;
  const times = Math.ceil((1 - improvement.lowerBound / improvement.estimate) ** 2);
  const pairs = needs
    .slice(0, NEEDS_NAMED)
    .map(({ state, action, tries }) => `${action} in ${state} (tried ${counted(tries, "time")})`);
  return [
    undecided &&
      method !== "spibb" &&
      `The method ${method} chose its policy from the whole log, so no data are left to test it. Leave out --method to hold some out.`,
    undecided &&
      changes.length > 0 &&
      improvement.kind === "approximate" &&
      improvement.estimate > 0 &&
      times <= MOST_TIMES &&
      `If the estimated ${termsOf(learned).gain} is real, about ${Math.max(2, times)} times as much data would show it.`,
    undecided &&
      pairs.length > 0 &&
      `More data could change the decision most on ${pairs.join("; ")}.`,
    guarantee !== "none" &&
      isVacuous(learned) &&
      `The guarantee is vacuous, or nearly: the ranges alone give ${formatNumber(learned.trivialReturn)}. To tighten it, ${
        options.structure
          ? "collect more data"
          : "list what can happen with --structure, use fewer states, or collect more data"
      }.`,
    verdict === "better" &&
      !flags.policy &&
      (flags.out
        ? "Review its changes, and then deploy policy.csv."
        : "Add --out FOLDER for the policy and a report to review."),
  ].filter((advice) => typeof advice === "string");
}

export function aboutOf({ log, flags, options }: Study, learned: Learned): Fact[] {
  const { states, judgedOn, method, estimator, agent } = learned;
  const episodes = log.episodeStart && `${counted(log.episodeStart.length - 1, "episode")}, `;
  const rows = counted(
    log.count.reduce((a, b) => a + b),
    "decision",
  );
  const size =
    judgedOn.episodes === undefined
      ? counted(judgedOn.rows, "decision")
      : counted(judgedOn.episodes, "episode");
  const by =
    estimator === "model"
      ? "a model fitted to"
      : flags.policy === "logged"
        ? "the mean of"
        : "importance sampling on";
  const start = flags.initial ? `Drawn from ${flags.initial}` : flags.start?.join(" or ");
  const discount = options.discount < 1 ? `discounted by ${options.discount}` : "undiscounted";
  return [
    ["Log", `${log.name} (${episodes ?? ""}${rows}, ${counted(states.length, "state")})`],
    [
      "Goal",
      `${agent === "max" ? "Maximise the reward" : "Minimise the cost"}, ${discount}${options.horizon ? `, over ${counted(options.horizon, "step")}` : ""}`,
    ],
    [
      "Start",
      start ??
        (episodes
          ? "Where the log's episodes start"
          : options.structure?.initial
            ? "As in the structure"
            : "Any state that is not terminal, with equal probability"),
    ],
    [
      "Policy",
      flags.policy === "logged"
        ? "Current practice"
        : (flags.policy ?? `${method}: ${LEARN_METHODS[method]}`),
    ],
    [
      "Judged by",
      `${by[0].toUpperCase()}${by.slice(1)} ${judgedOn.heldOut ? `${size} that did not choose it` : `all ${size}`}`,
    ],
  ];
}

/** Actions with less than this share are named together. */
const RARE = 0.1;
const MOST_NAMED = 3;

function mixOf(probabilities: Readonly<Record<string, number>>): string {
  const taken = Object.entries(probabilities).sort(([, a], [, b]) => b - a);
  if (taken.length === 1) return taken[0][0];
  const named =
    taken.length <= MOST_NAMED
      ? taken
      : taken.filter(([, p], i) => i === 0 || (i < MOST_NAMED && p >= RARE));
  const rest = taken.length > named.length ? [counted(taken.length - named.length, "other")] : [];
  return [
    ...named.map(([action, p]) => `${action} (${p < 0.005 ? "<1" : Math.round(100 * p)}%)`),
    ...rest,
  ].join(", ");
}

export function changeRow({
  state,
  step,
  practice,
  policy,
  visits,
  tries,
  advantage,
  standardError,
}: Change): Record<string, string> {
  return {
    ...(step === undefined ? {} : { Step: String(step) }),
    State: state,
    "Current practice": mixOf(practice),
    Policy: mixOf(policy),
    Tried: `${grouped(tries)} of ${grouped(visits)}`,
    Advantage: Number.isNaN(advantage)
      ? "unknown"
      : `${within(standardError, advantage)} ± ${within(standardError, standardError)}`,
  };
}

export function differenceOf({ changes, tabularPolicy: { table, steps } }: Learned): string {
  const changed = new Set(changes.map(({ state }) => state)).size;
  return `The policy differs from current practice in ${grouped(changed)} of ${counted((steps[0] ?? table).size, "state")}`;
}
