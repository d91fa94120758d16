import type { Fact } from "@ballast-rl/core-mdp/format";
import { capitalised, counted, formatNumber } from "@ballast-rl/core-mdp/format";
import type { Learned } from "@ballast-rl/rmdp-ambiguity/learn";
import { figuresOf, termsOf, within } from "./figures.js";
import { LEARN_METHODS } from "./flags.js";
import type { Study } from "./study.js";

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
    ["Elsewhere", "In a state that the policy lacks, current practice decides"],
    [
      "Judged by",
      `${capitalised(by)} ${judgedOn.heldOut ? `${size} that did not choose it` : `all ${size}`}`,
    ],
  ];
}
