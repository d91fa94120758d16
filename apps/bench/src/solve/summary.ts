import type { Solution } from "@ballast-rl/core-mdp";
import { columns, printable } from "../cli/terminal.js";
import { counted, formatBound, formatNumber } from "../report/format.js";
import type { Comparison } from "./comparison.js";
import type { Task } from "./task.js";
import { assumptionsOf, choiceOf, headlineOf } from "./wording.js";

const MAX_STATES = 12;

/** The result in a few lines, for a terminal. */
export function summaryOf(
  task: Task,
  solution: Solution,
  comparison?: Comparison,
  report?: string,
): string {
  const { mdp } = task;
  const { policy, values, errorBound } = solution;
  const states = mdp.stateIds
    .slice(0, MAX_STATES)
    .map((id, state) => [id, choiceOf(mdp, policy, state), formatNumber(values[state], 8)]);
  const hidden = mdp.stateCount - states.length;
  const bound =
    errorBound < Infinity ? `error at most ${formatBound(errorBound)}` : "no error bound is known";
  const { rival, differing = [] } = comparison ?? {};
  const difference =
    differing.length > 0
      ? `differs in ${counted(differing.length, "state")}`
      : "starts with the same actions";

  return [
    columns(assumptionsOf(task)),
    "",
    columns([["State", policy.kind === "by-step" ? "First action" : "Action", "Value"], ...states]),
    hidden > 0 &&
      `… and ${counted(hidden, "more state")}. ${report ? "The files beside the report have" : "--json and --out give"} them all.`,
    "",
    `${headlineOf(task)}: ${formatNumber(solution.return, 8)} (${bound})`,
    rival && `The nominal policy gets ${formatNumber(rival.return, 8)} there, and ${difference}.`,
    report !== undefined && `Report: ${printable(report)}`,
  ]
    .filter((line) => typeof line === "string")
    .join("\n");
}
