import { columns, grouped, printable } from "@ballast-rl/core-mdp/format";
import type { Learned } from "@ballast-rl/rmdp-ambiguity/learn";
import type { ReportOptions } from "../options.js";
import { changeRow, differenceOf } from "./changes.js";
import { aboutOf, adviceOf, estimateOf, guaranteeOf, verdictOf } from "./wording.js";

const MAX_CHANGES = 8;

/** The result of `learn` in a few paragraphs, for a terminal. */
export function learningText(learned: Learned, options: ReportOptions = {}): string {
  const { changes, assumptions } = learned;
  const { decision, vacuity } = adviceOf(learned);
  const rows = changes.slice(0, MAX_CHANGES).map(changeRow);
  const more = changes.length - rows.length;
  const lines = (all: readonly string[]): string => all.map(printable).join("\n");
  return [
    lines([verdictOf(learned), estimateOf(learned), guaranteeOf(learned), ...vacuity, ...decision]),
    rows.length > 0 &&
      `${differenceOf(learned)}:\n${columns([Object.keys(rows[0]), ...rows.map(Object.values)])}${more > 0 ? `\n… and ${grouped(more)} more. --json and --out give them all.` : ""}`,
    columns(aboutOf(learned, options)),
    lines(["It assumes:", ...assumptions.map((line) => `- ${line}`)]),
  ]
    .filter(Boolean)
    .join("\n\n");
}
