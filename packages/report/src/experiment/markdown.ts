import { groupBy } from "@ballast-rl/core-mdp/statistics";
import { code, joined, type Markdown, markdown, markdownTable } from "../blocks/markdown.js";
import { type Benchmark, citationOf, summariesOf, tallyText } from "./papers.js";
import type { Summary } from "./summary.js";
import { claimRows, estimateCells, improvementRows, METHOD, warningsOf } from "./wording.js";

/** The summaries as a page of the manual. */
export function benchmarkMarkdown(benchmark: Benchmark): string {
  const preface = markdown`${METHOD} ${code("ballast bench report --markdown")} writes this page from the stored results.`;
  const sections = [...papersOf(benchmark), ...benchmark.summaries.flatMap(sectionOf)];
  return joined([markdown`# Reproductions`, preface, ...sections], "\n\n").markup;
}

function sectionOf(summary: Summary): Markdown[] {
  const deviations = summary.deviations.map((deviation) => markdown`- ${deviation}`);
  return [
    markdown`## ${summary.title}`,
    markdown`${summary.source}. Run it with ${code(summary.command)}.`,
    ...warningsOf(summary).map((warning) => markdown`${warning}`),
    ...tableOf(claimRows(summary)),
    ...tableOf(improvementRows(summary)),
    ...groupBy(summary.scores, ({ task }) => task).map(([task, scores]) => {
      const metrics = [...new Set(scores.map(({ metric }) => metric))];
      const rows = groupBy(scores, ({ arm }) => arm).map(([arm, own]) => [
        arm,
        String(own[0].runs.length),
        ...estimateCells(own, metrics),
      ]);
      const headings = [task, "Runs", ...metrics.map((metric) => summary.metrics[metric])];
      return markdownTable(headings, rows);
    }),
    ...(deviations.length > 0
      ? [markdown`Where it differs from the paper:`, joined(deviations, "\n")]
      : []),
  ];
}

/** One row for each paper that has a result among these. */
function papersOf({ summaries, papers = [] }: Benchmark): Markdown[] {
  const rows = papers.flatMap((paper) => {
    const own = summariesOf(paper, summaries);
    if (own.length === 0) return [];
    const links = own.map(({ name, title }) => markdown`[${name}](#${anchorOf(title)})`);
    return {
      Paper: citationOf(paper),
      Module: joined(paper.modules.map(code), ", "),
      Command: joined(paper.commands.map(code), ", "),
      Claims: tallyText(own),
      Experiments: joined(links, ", "),
    };
  });
  return rows.length > 0 ? [markdown`## The papers`, ...tableOf(rows)] : [];
}

/** As GitHub makes it from a heading. */
function anchorOf(title: string): string {
  return title
    .toLowerCase()
    .replace(/[^\p{L}\p{N} -]/gu, "")
    .replaceAll(" ", "-");
}

function tableOf(rows: readonly Record<string, string | Markdown>[]): Markdown[] {
  return rows.length > 0 ? [markdownTable(Object.keys(rows[0]), rows.map(Object.values))] : [];
}
