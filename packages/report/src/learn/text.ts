import { grouped } from "@ballast-rl/core-mdp/format";
import type { Learned } from "@ballast-rl/rmdp-ambiguity/learn";
import type { ReportOptions } from "../options.js";
import { changeRow, differenceOf } from "./changes.js";
import { aboutOf, adviceOf, estimateOf, guaranteeOf, verdictOf } from "./wording.js";

const MAX_CHANGES = 8;

/** The result of `learn` for a terminal, in paragraphs. Each item is a line, or the rows of a table. */
export function learningText(
  learned: Learned,
  options: ReportOptions = {},
): (string | readonly (readonly string[])[])[][] {
  const { changes, assumptions } = learned;
  const { decision, vacuity } = adviceOf(learned);
  const rows = changes.slice(0, MAX_CHANGES).map(changeRow);
  const more = changes.length - rows.length;
  return [
    [verdictOf(learned), estimateOf(learned), guaranteeOf(learned), ...vacuity, ...decision],
    rows.length > 0 && [
      `${differenceOf(learned)}:`,
      [Object.keys(rows[0]), ...rows.map(Object.values)],
      ...(more > 0 ? [`… and ${grouped(more)} more. --json and --out give them all.`] : []),
    ],
    [aboutOf(learned, options)],
    ["It assumes:", ...assumptions.map((line) => `- ${line}`)],
  ].filter((paragraph) => paragraph !== false);
}
