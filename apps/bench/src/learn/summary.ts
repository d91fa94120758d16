import { grouped } from "@ballast-rl/core-mdp/format";
import type { Diagnosis, Learned } from "@ballast-rl/rmdp-ambiguity/learn";
import { columns, printable } from "../cli/terminal.js";
import { adviceOf, vacuityOf } from "./advice.js";
import { changeRow, differenceOf } from "./changes.js";
import type { Study } from "./study.js";
import { aboutOf, estimateOf, guaranteeOf, verdictOf } from "./wording.js";

const MAX_CHANGES = 8;

/** The result in a few lines, for a terminal. */
export function summaryOf(
  study: Study,
  learned: Learned,
  diagnosis: Diagnosis,
  report?: string,
): string {
  const { changes, assumptions } = learned;
  const rows = changes.slice(0, MAX_CHANGES).map(changeRow);
  const decision = [
    verdictOf(study, learned),
    estimateOf(study, learned),
    guaranteeOf(learned),
    ...vacuityOf(study, learned),
    ...adviceOf(study, learned, diagnosis),
  ];
  const blocks = [
    decision.map(printable),
    rows.length > 0 && [
      `${differenceOf(learned)}:`,
      columns([Object.keys(rows[0]), ...rows.map(Object.values)]),
      ...(changes.length > rows.length
        ? [`… and ${grouped(changes.length - rows.length)} more. --json and --out give them all.`]
        : []),
    ],
    [columns(aboutOf(study, learned))],
    ["It assumes:", ...assumptions.map((line) => `- ${printable(line)}`)],
    report !== undefined && [`Report: ${printable(report)}`],
  ];
  return blocks.flatMap((lines) => (lines ? [lines.join("\n")] : [])).join("\n\n");
}
