import { actionProbabilities } from "@ballast-rl/core-mdp";
import type { Diagnosis, Learned } from "@ballast-rl/rmdp-ambiguity/learn";
import { columns, printable } from "../cli/terminal.js";
import { counted, formatNumber } from "../report/format.js";
import type { Study } from "./study.js";
import {
  aboutOf,
  adviceOf,
  isBlind,
  isVacuous,
  promised,
  promiseOf,
  vacuityOf,
} from "./wording.js";

const MAX_STATES = 12;

export function stateRows({
  states,
  mdp,
  policy,
  values,
  guarantee,
}: Learned): Record<string, string | number>[] {
  return states.map((id, state) => ({
    State: id,
    Action: Object.keys(actionProbabilities(mdp, policy, state))[0] ?? "(none)",
    [guarantee === "none" ? "Value" : "Earns at least"]: Number(promised(values[state])),
  }));
}

/** The result in a few lines, for a terminal. */
export function summaryOf(
  study: Study,
  learned: Learned,
  diagnosis: Diagnosis,
  report?: string,
): string {
  const rows = stateRows(learned);
  const bullets = (lines: readonly string[]): string[] =>
    lines.map((line) => `- ${printable(line)}`);
  const [need] = diagnosis.needs;
  return [
    columns(aboutOf(study, learned)),
    "",
    columns([
      Object.keys(rows[0]),
      ...rows.slice(0, MAX_STATES).map((row) => Object.values(row).map(String)),
    ]),
    rows.length > MAX_STATES &&
      `… and ${counted(rows.length - MAX_STATES, "more state")}. --json and --out give them all.`,
    "",
    "It assumes:",
    ...bullets(learned.assumptions),
    "",
    promiseOf(study, learned),
    `Its estimated return is ${formatNumber(learned.estimatedReturn)}, and the logging policy's is ${formatNumber(diagnosis.loggingReturn)}.`,
    ...(isVacuous(learned, diagnosis)
      ? [
          `${vacuityOf(learned, diagnosis)} To tighten it:`,
          ...bullets(adviceOf(study, learned, diagnosis)),
        ]
      : isBlind(study)
        ? ["To tighten it:", ...bullets(adviceOf(study, learned, diagnosis))]
        : [
            need &&
              printable(
                `More data would help most on ${need.action} in ${need.state}, tried ${counted(need.tries, "time")}.`,
              ),
          ]),
    report !== undefined && `Report: ${printable(report)}`,
  ]
    .filter((line) => typeof line === "string")
    .join("\n");
}
