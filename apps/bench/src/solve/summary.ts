import { describeChoice } from "@ballast-rl/core-mdp";
import { counted, formatNumber } from "@ballast-rl/core-mdp/format";
import { columns, printable } from "../cli/terminal.js";
import type { Found } from "./answer.js";
import type { Task } from "./task.js";
import { assumptionsOf } from "./wording.js";

const MAX_STATES = 12;

/** The result in a few lines, for a terminal. */
export function summaryOf(
  task: Task,
  solution: Found,
  verdict: readonly string[],
  report?: string,
): string {
  const { mdp } = task;
  const { policy, values } = solution;
  const states = mdp.stateIds
    .slice(0, MAX_STATES)
    .map((id, state) => [id, describeChoice(mdp, policy, state), formatNumber(values[state], 8)]);
  const hidden = mdp.stateCount - states.length;

  return [
    columns(assumptionsOf(task)),
    "",
    columns([["State", policy.kind === "by-step" ? "First action" : "Action", "Value"], ...states]),
    hidden > 0 &&
      `… and ${counted(hidden, "more state")}. ${report ? "The files beside the report have" : "--json and --out give"} them all.`,
    "",
    ...verdict,
    report !== undefined && `Report: ${printable(report)}`,
  ]
    .filter((line) => typeof line === "string")
    .join("\n");
}
