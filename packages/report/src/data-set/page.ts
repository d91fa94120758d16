import { formatNumber, grouped } from "@ballast-rl/core-mdp/format";
import type { DatasetSummary } from "@ballast-rl/offline-mbrl";
import { keyFigures, page, paragraph, runFacts, section, table, warning } from "../blocks/index.js";
import { COLOURS, histogram } from "../charts/index.js";
import type { ReportOptions } from "../options.js";
import { datasetFacts, rangeRows } from "./text.js";

export function datasetPage(summary: DatasetSummary, options: ReportOptions): string {
  const findings = [...summary.faults, ...summary.suspicions];
  const values = summary.episodeReturns.filter(Number.isFinite);
  const returns = { name: "The data", colour: COLOURS.blue, values };
  return page(options.subject ?? "A data set", "What the data set holds", options, [
    keyFigures([
      ["Episodes", grouped(summary.episodes)],
      ["Transitions", grouped(summary.transitions)],
      ["Mean return", formatNumber(summary.meanReturn, 4)],
    ]),
    section(
      "Findings",
      findings.length > 0 ? findings.map(warning) : paragraph("Nothing looks wrong."),
    ),
    values.length > 0 && section("Its episodes", histogram("Return", [returns])),
    section(
      "Ranges",
      table(rangeRows(summary), (row) => row, "The result has them all."),
    ),
    section("As it was read", runFacts(datasetFacts(summary), options, summary.notes)),
  ]);
}
