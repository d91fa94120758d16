import { basename } from "node:path";
import { formatNumber, grouped } from "@ballast-rl/core-mdp/format";
import { type Dataset, type DatasetSummary, loggedReturns } from "@ballast-rl/offline-mbrl";
import {
  facts,
  keyFigures,
  list,
  page,
  paragraph,
  section,
  table,
  warning,
} from "@ballast-rl/report/blocks";
import { COLOURS, histogram } from "@ballast-rl/report/charts";
import { factsOf, namedRanges } from "./wording.js";

/** The `report.html` of `ballast data inspect`. */
export function reportOf(path: string, data: Dataset, summary: DatasetSummary): string {
  const findings = [...summary.faults, ...summary.suspicions];
  const sorted = loggedReturns(data).filter(Number.isFinite).sort();
  return page({
    title: basename(path),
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
          "result.json has them all.",
        ),
      ),
      section(
        "As it was read",
        facts(factsOf(data, summary)),
        data.notes.length > 0 && list(data.notes),
      ),
    ],
    footer: "Beside this report: result.json.",
  });
}
