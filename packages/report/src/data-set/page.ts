import { formatNumber, grouped } from "@ballast-rl/core-mdp/format";
import type { DatasetSummary } from "@ballast-rl/offline-mbrl";
import {
  facts,
  keyFigures,
  list,
  page,
  paragraph,
  section,
  table,
  warning,
} from "../blocks/index.js";
import { COLOURS } from "../charts/chart.js";
import { histogram } from "../charts/distribution-charts.js";
import type { ReportOptions } from "../options.js";
import { datasetFacts, namedRanges } from "./text.js";

export function datasetPage(summary: DatasetSummary, options: ReportOptions): string {
  const findings = [...summary.faults, ...summary.suspicions];
  const sorted = Float64Array.from(summary.episodeReturns).filter(Number.isFinite).sort();
  const notes = [...summary.notes, ...(options.notes ?? [])];
  return page({
    title: options.title ?? options.subject ?? "A data set",
    subtitle: "What the data set holds",
    body: [
      keyFigures([
        ["Episodes", grouped(summary.episodes)],
        ["Transitions", grouped(summary.transitions)],
        ["Mean return", formatNumber(summary.meanReturn, 4)],
      ]),
      section(
        "Findings",
        findings.length > 0 ? findings.map(warning) : paragraph("Nothing looks wrong."),
      ),
      sorted.length > 0 &&
        section(
          "Its episodes",
          histogram("Return", [{ name: "The data", colour: COLOURS.blue, sorted }]),
        ),
      section(
        "Ranges",
        table(
          namedRanges(summary),
          ([name, { low, mean, high, std }]) => ({
            "": name,
            Least: low,
            Mean: mean,
            Most: high,
            Deviation: std,
          }),
          "The result has them all.",
        ),
      ),
      section(
        "As it was read",
        facts([...datasetFacts(summary), ...(options.about ?? [])]),
        notes.length > 0 && list(notes),
      ),
    ],
    footer: options.footer ?? "",
  });
}
