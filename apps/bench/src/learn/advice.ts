import { counted, formatNumber } from "@ballast-rl/core-mdp/format";
import type { Diagnosis, Learned } from "@ballast-rl/rmdp-ambiguity/learn";
import { termsOf } from "./figures.js";
import type { Study } from "./study.js";

/** A bound is vacuous if it goes less than this share of the way from the trivial one to the estimate. */
const VACUOUS = 0.1;
const NEEDS_NAMED = 3;
/** More data than this many times the log is no advice. */
const MOST_TIMES = 100;

export function isVacuous({ guaranteedReturn, trivialReturn, estimatedReturn }: Learned): boolean {
  return (guaranteedReturn - trivialReturn) / (estimatedReturn - trivialReturn) < VACUOUS;
}

/** Says so if the guarantee tells little, and what would tighten it. */
export function vacuityOf({ options }: Study, learned: Learned): string[] {
  if (learned.guarantee === "none" || !isVacuous(learned)) return [];
  const mend = options.structure
    ? "collect more data"
    : "list what can happen with --structure, use fewer states, or collect more data";
  return [
    `That guarantee is vacuous, or nearly: the assumptions alone give ${formatNumber(learned.trivialReturn)}. To tighten it, ${mend}.`,
  ];
}

/** What to do next, the likeliest help first. */
export function adviceOf({ flags }: Study, learned: Learned, { needs }: Diagnosis): string[] {
  const { verdict, improvement, changes, method } = learned;
  const undecided =
    verdict === "not-shown" && flags.policy !== "logged" && !learned.historyTest?.refuted;
  const times = Math.ceil((1 - improvement.lowerBound / improvement.estimate) ** 2);
  const pairs = needs
    .slice(0, NEEDS_NAMED)
    .map(
      ({ state, action, tries }) =>
        `action ${action} in state ${state} (tried ${counted(tries, "time")})`,
    );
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
    verdict === "better" &&
      !flags.policy &&
      (flags.out
        ? "Review its changes, and then deploy policy.csv."
        : "Add --out FOLDER for the policy and a report to review."),
  ].filter((advice) => typeof advice === "string");
}
