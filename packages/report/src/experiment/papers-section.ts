import {
  type Content,
  folded,
  html,
  keyFigures,
  paragraph,
  section,
  subheading,
  table,
} from "../blocks/index.js";
import { type Benchmark, citationOf, summariesOf, tallyOf, tallyText } from "./papers.js";
import { claimRows } from "./wording.js";

/** Every paper's claims, with the verdicts of the reader's own runs where there are any. */
export function papersSection(benchmark: Benchmark): Content {
  const { summaries: own, papers: all = [], published = [] } = benchmark;
  if (all.length === 0) return undefined;
  const papers = all.map((paper) => ({
    paper,
    summaries: summariesOf(paper, [...own, ...published]),
  }));
  const { none, ...tally } = tallyOf(papers.flatMap(({ summaries }) => summaries));
  return section(
    "The papers' claims",
    keyFigures(
      Object.entries({ ...tally, "without a verdict": none }).map(([kind, count]) => [
        `Claims ${kind}`,
        String(count),
      ]),
    ),
    paragraph(
      "A verdict is from this folder if it holds that experiment, and otherwise from the results that come with Ballast. Most of those runs are smaller than the papers'.",
    ),
    table(papers, ({ paper, summaries }) => ({
      Paper: citationOf(paper),
      Claims: tallyText(summaries),
    })),
    subheading("Claim by claim"),
    papers.map(({ paper, summaries }) =>
      folded(
        citationOf(paper),
        summaries.map((summary) => [
          paragraph(
            html`<code>${summary.command}</code>, ${own.includes(summary) ? "in this folder" : "as published"}`,
          ),
          table(claimRows(summary), (row) => row),
        ]),
      ),
    ),
  );
}
