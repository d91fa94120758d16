import { counted, type Fact, formatNumber } from "@ballast-rl/core-mdp/format";
import { type Learned, learnMethods } from "@ballast-rl/rmdp-ambiguity/learn";
import type { ReportOptions } from "../options.js";
import { figuresOf, termsOf, within } from "./figures.js";

/** The decision, in one sentence. */
export function verdictOf(learned: Learned): string {
  const { verdict, improvement, changes, question } = learned;
  const { lower, upper, practice } = figuresOf(learned);
  const { total, confidence } = termsOf(learned);
  const sure = `${confidence}, ${improvement.kind}`;
  if (question.policy === "logged")
    return `Current practice has an estimated ${total} of ${practice}.`;
  const [up, down] = learned.agent === "max" ? ["higher", "lower"] : ["lower", "higher"];
  if (verdict === "better")
    return `Adopt this policy: its expected ${total} is at least ${lower} ${up} than current practice's (${sure}).`;
  if (verdict === "worse")
    return `Keep current practice: this policy's expected ${total} is at least ${upper.replace("-", "")} ${down} (${sure}).`;
  if (changes.length === 0)
    return `Keep current practice: ${question.policy === "given" ? "this policy does the same" : "the log supports no change to it"}.`;
  return "Keep current practice: the log does not show that this policy is better.";
}

export function estimateOf(learned: Learned): string {
  const { improvement, estimatedBounds, estimatedReturn, changes, question } = learned;
  const [figures, { total, gain }] = [figuresOf(learned), termsOf(learned)];
  if (question.policy === "logged" || changes.length === 0) {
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

/** The advice on the decision, and that on a vacuous guarantee. */
export function adviceOf(learned: Learned): Record<"decision" | "vacuity", string[]> {
  const { advice, vacuous, guarantee } = learned;
  const end = advice.length - Number(vacuous && guarantee !== "none");
  return { decision: advice.slice(0, end), vacuity: advice.slice(end) };
}

const STARTS = {
  episodes: "Where the log's episodes start",
  structure: "As in the structure",
  uniform: "Any state that is not terminal, with equal probability",
};
const MOST_STARTS = 5;

function startOf({ question: { initial } }: Learned): string {
  if (typeof initial === "string") return STARTS[initial];
  const starts = Object.keys(initial).filter((id) => initial[id] > 0);
  return starts.length > MOST_STARTS
    ? `One of ${counted(starts.length, "given state")}`
    : starts.join(" or ");
}

/** A fact among the options replaces the one of the same name. */
export function aboutOf(learned: Learned, { subject, about = [] }: ReportOptions): Fact[] {
  const { states, judgedOn, method, estimator, agent } = learned;
  const { log, policy, discount, horizon } = learned.question;
  const episodes = log.episodes === undefined ? "" : `${counted(log.episodes, "episode")}, `;
  const size =
    judgedOn.episodes === undefined
      ? counted(judgedOn.rows, "decision")
      : counted(judgedOn.episodes, "episode");
  const byEpisodes = policy === "logged" ? "The mean of" : "Importance sampling on";
  const policies = {
    learned: `${method}: ${learnMethods[method].description}`,
    given: "The one that was given",
    logged: "Current practice",
  };
  const logged = `${episodes}${counted(log.rows, "decision")}, ${counted(states.length, "state")}`;
  const goal = agent === "max" ? "Maximise the reward" : "Minimise the cost";
  const discounting = discount < 1 ? `discounted by ${discount}` : "undiscounted";
  const judge = estimator === "model" ? "A model fitted to" : byEpisodes;
  const data = judgedOn.heldOut ? `${size} that did not choose it` : `all ${size}`;
  const own: Fact[] = [
    ["Log", `${subject ?? log.name} (${logged})`],
    ["Goal", `${goal}, ${discounting}${horizon ? `, over ${counted(horizon, "step")}` : ""}`],
    ["Start", startOf(learned)],
    ["Policy", policies[policy]],
    ["Elsewhere", "In a state that the policy lacks, current practice decides"],
    ["Judged by", `${judge} ${data}`],
  ];
  return [...new Map([...own, ...about])];
}
