import type { Assessment } from "./assess.js";
import type { HistoryTest } from "./history.js";
import type { Sentences } from "./problem/layout.js";
import type { LogProblem } from "./problem/problem.js";
import type { Proposal } from "./proposal.js";
import type { LearnSettings } from "./settings.js";

const sentences = (all: Sentences): string[] =>
  all.filter((sentence) => typeof sentence === "string");

/** All that a result rests on. */
export function assumptionsOf(
  { log, layout, rewards, initial, steps, sign }: LogProblem,
  { rewardRange, returnRange, policy }: LearnSettings,
  { origin, certificate }: Proposal,
  { grounds, improvement }: Assessment,
  history: HistoryTest | undefined,
): string[] {
  const [reward, total] = sign > 0 ? ["reward", "return"] : ["cost", "total cost"];
  const tested = history?.refuted
    ? "The log refutes this."
    : "A test found no sign that history matters beyond the state.";
  return sentences([
    (grounds.markov || !grounds.weighable) &&
      `The state holds all that affects the outcome, including whatever guided the logged actions. ${history ? tested : "This log cannot test that."}`,
    "The system still behaves as it did when it was logged.",
    steps &&
      !initial &&
      "Episodes are independent, none was kept or dropped for its outcome, and future ones start as these did.",
    layout.transitionOf.includes(-1) &&
      "Whether an episode was cut off does not depend on the state that it was about to reach.",
    origin !== "logged" &&
      !steps &&
      "Current practice chooses by the state alone, with the log's frequencies.",
    grounds.weighable &&
      origin !== "logged" &&
      "The propensities are the true probabilities of the logged actions.",
    typeof policy === "object" &&
      `The policy was not chosen by looking at ${origin === "given" ? "this log" : "the held-out part of this log"}.`,
    ...layout.assumptions,
    ...rewards.assumptions,
    rewardRange &&
      rewards.source !== "structure" &&
      `Every ${reward} is from ${rewardRange[0]} to ${rewardRange[1]}.`,
    returnRange &&
      `Every episode's ${total} is from ${returnRange[0]} to ${returnRange[1]}, under any policy.`,
    improvement.kind === "approximate" &&
      !rewards.range &&
      !returnRange &&
      `For the approximate bounds, no ${reward} is far outside those in ${log.name}.`,
    certificate?.assumption,
  ]);
}

export function notesOf(
  { layout, rewards, endOutcome }: LogProblem,
  { rewardRange, notes }: LearnSettings,
  proposal: Proposal,
): string[] {
  const untried = layout.unseen < 0 ? endOutcome.filter((end) => end === 0).length : 0;
  return sentences([
    ...notes,
    ...layout.notes,
    ...rewards.notes,
    rewardRange &&
      rewards.source === "structure" &&
      "The structure's rewards are known, so the range of rewards was not used.",
    untried > 0 &&
      `${untried} of the structure's ${endOutcome.length} state-action pairs were never tried.`,
    ...proposal.notes,
  ]);
}

function refutationOf({ predictor, predicted, pValue }: HistoryTest): string {
  const p = pValue < 1e-6 ? "p < 0.000001" : `p = ${pValue.toPrecision(1)}`;
  const remedy =
    predictor === "the step"
      ? "Add the step to the state, as with --columns state=state+step. If a time limit is marked as terminated, mark it as truncated."
      : "Add what is missing to the state's columns (--columns), use finer bins (--bins), or log each action's propensity.";
  return `The log refutes the Markov assumption: ${predictor} predicts ${predicted}, beyond the state and action (${p}). ${remedy}`;
}

/** Why a return has no guarantee, and what would earn one. */
export function whyUnguaranteed(
  { rewards, returnRange, sign }: LogProblem,
  { support, method }: LearnSettings,
  { certificate }: Proposal,
  history: HistoryTest | undefined,
): string {
  const [reward, total] = sign > 0 ? ["reward", "return"] : ["cost", "total cost"];
  if (history?.refuted) return refutationOf(history);
  if (support === "observed")
    return "The observed support rules out whatever the log has not shown, which no log can justify.";
  if (certificate?.why) return `The method ${method} gives none: ${certificate.why}.`;
  const unseen = "No log can tell how bad an outcome that it has not shown may be.";
  if (certificate)
    return `${unseen} For a bound from ${method}, give the range of one step's ${reward} (--reward-range LOW,HIGH) or a structure that lists them (--structure).`;
  if (!rewards.range && !returnRange)
    return `${unseen} For a bound, give the range of one step's ${reward} (--reward-range LOW,HIGH) or of an episode's ${total} (--return-range LOW,HIGH).`;
  return returnRange
    ? "Current practice depends on more than the state, and the start that was given is not its episodes'. Leave out the initial state (--start or --initial)."
    : `Without a discount, the range of ${reward}s allows an endless loss. For a bound, give the range of an episode's ${total} (--return-range LOW,HIGH) or a horizon (--horizon).`;
}
