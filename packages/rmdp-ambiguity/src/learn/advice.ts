import { counted, formatNumber } from "@ballast-rl/core-mdp/format";
import type { Need } from "./diagnosis.js";
import type { Findings } from "./result.js";
import type { LearnSettings } from "./settings.js";

/** A bound is vacuous if it goes less than this share of the way from the trivial one to the estimate. */
const VACUOUS = 0.1;
const NEEDS_NAMED = 3;
/** More data than this many times the log is no advice. */
const MOST_TIMES = 100;

export function isVacuous({ guaranteedReturn, trivialReturn, estimatedReturn }: Findings): boolean {
  return (guaranteedReturn - trivialReturn) / (estimatedReturn - trivialReturn) < VACUOUS;
}

/** What to do next, the likeliest help first. */
export function adviceOf(
  findings: Findings,
  needs: readonly Need[],
  { policy, structure }: LearnSettings,
): string[] {
  const { verdict, improvement, changes, method, agent, guarantee, trivialReturn } = findings;
  const undecided =
    verdict === "not-shown" && policy !== "logged" && !findings.historyTest?.refuted;
  const times = Math.ceil((1 - improvement.lowerBound / improvement.estimate) ** 2);
  const pairs = needs
    .slice(0, NEEDS_NAMED)
    .map(
      ({ state, action, tries }) =>
        `action ${action} in state ${state} (tried ${counted(tries, "time")})`,
    );
  const remedy = structure
    ? "collect more data"
    : "list what can happen in a structure (--structure), use fewer states, or collect more data";
  return [
    undecided &&
      method !== "spibb" &&
      `The method ${method} chose its policy from the whole log, so no data are left to test it. The default method holds some out.`,
    undecided &&
      changes.length > 0 &&
      improvement.kind === "approximate" &&
      improvement.estimate > 0 &&
      times <= MOST_TIMES &&
      `If the estimated ${agent === "max" ? "gain" : "saving"} is real, about ${Math.max(2, times)} times as much data would show it.`,
    undecided &&
      pairs.length > 0 &&
      `More data could change the decision most on ${pairs.join("; ")}.`,
    verdict === "better" && !policy && "Review its changes, and then deploy it.",
    guarantee !== "none" &&
      isVacuous(findings) &&
      `That guarantee is vacuous, or nearly: the assumptions alone give ${formatNumber(trivialReturn)}. To tighten it, ${remedy}.`,
  ].filter((advice) => typeof advice === "string");
}
