import { citationOf, PAPERS, summariesOf, tallyText } from "./papers.js";
import type { Summary } from "./summary.js";
import { claimRows, estimateText, groupBy, METHOD } from "./wording.js";

/** The summaries as a page of the manual. */
export function markdownOf(summaries: readonly Summary[]): string {
  const sections = summaries.flatMap((summary) => [
    `## ${summary.title}`,
    `${summary.source}. Run it with \`${summary.command}\`.`,
    tableOf(claimRows(summary)),
    ...groupBy(summary.scores, ({ task }) => task).map(([task, scores]) =>
      tableOf(
        groupBy(scores, ({ arm }) => arm).map(([arm, own]) => ({
          [task]: arm,
          Runs: String(own[0].runs.length),
          ...Object.fromEntries(
            own.map((score) => [summary.metrics[score.metric], estimateText(score)]),
          ),
        })),
      ),
    ),
    summary.deviations.length > 0 ? "Where it differs from the paper:" : "",
    summary.deviations.map((deviation) => `- ${deviation}`).join("\n"),
  ]);
  const preface = `${METHOD} \`ballast bench report --markdown\` writes this page from the stored results.`;
  return ["# Reproductions", preface, ...papersOf(summaries), ...sections]
    .filter(Boolean)
    .join("\n\n");
}

/** One row for each paper that has a result among these. */
function papersOf(summaries: readonly Summary[]): string[] {
  const code = (names: readonly string[]): string => names.map((name) => `\`${name}\``).join(", ");
  const rows = PAPERS.flatMap((paper) => {
    const own = summariesOf(paper, summaries);
    if (own.length === 0) return [];
    return {
      Paper: citationOf(paper),
      "Module, in `@ballast-rl`": code(paper.modules),
      Command: code(paper.commands),
      Claims: tallyText(own),
      Experiments: own.map(({ name, title }) => `[${name}](#${anchorOf(title)})`).join(", "),
    };
  });
  return rows.length > 0 ? ["## The papers", tableOf(rows)] : [];
}

/** As GitHub makes it from a heading. */
function anchorOf(title: string): string {
  return title
    .toLowerCase()
    .replace(/[^\p{L}\p{N} -]/gu, "")
    .replaceAll(" ", "-");
}

function tableOf(rows: readonly Record<string, string>[]): string {
  if (rows.length === 0) return "";
  const headings = [...new Set(rows.flatMap(Object.keys))];
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell) => cell.replace(/[|<]/g, "\\$&")).join(" | ")} |`;
  const body = rows.map((row) => headings.map((heading) => row[heading] ?? ""));
  return [headings, headings.map(() => "---"), ...body].map(line).join("\n");
}
