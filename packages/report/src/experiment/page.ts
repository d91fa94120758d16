import { counted } from "@ballast-rl/core-mdp/format";
import { groupBy } from "@ballast-rl/core-mdp/statistics";
import {
  type Content,
  folded,
  html,
  list,
  page,
  paragraph,
  runFacts,
  section,
  subheading,
  table,
  warning,
} from "../blocks/index.js";
import { COLOURS, colourAt, intervalChart, lineChart } from "../charts/index.js";
import type { ReportOptions } from "../options.js";
import { comparisonsOf } from "./comparison.js";
import { comparisonSection } from "./comparison-section.js";
import type { Benchmark } from "./papers.js";
import { papersSection } from "./papers-section.js";
import type { Summary } from "./summary.js";
import { claimRows, improvementRows, METHOD, warningsOf } from "./wording.js";

export function benchmarkPage(benchmark: Benchmark, options: ReportOptions): string {
  const { summaries } = benchmark;
  const { footer = "Each experiment's JSON file has every run's scores." } = options;
  const few = summaries.length <= 3;
  const papers = papersSection(benchmark);
  const sections = summaries.map(sectionOf);
  const subject = few
    ? summaries.map(({ title }) => title).join("; ")
    : counted(summaries.length, "experiment");
  const subtitle = `${options.subject ?? subject}. Empirical, with no guarantee.`;
  return page("Benchmark", subtitle, { ...options, footer }, [
    paragraph(`${METHOD} Grey dots are single runs.`),
    few ? [sections, papers] : [papers, sections],
    runFacts([], options),
  ]);
}

function sectionOf(summary: Summary): Content {
  const apart = summary.scores.filter(({ task }) => !Object.hasOwn(summary.curve?.at ?? {}, task));
  const charts = groupBy(apart, ({ task }) => task).map(([task, ofTask]) => [
    subheading(task),
    groupBy(ofTask, ({ metric }) => metric).map(([metric, scores]) =>
      intervalChart(
        summary.metrics[metric],
        scores.map((score) => ({ ...score, name: score.arm })),
      ),
    ),
  ]);
  const comparisons = comparisonsOf(summary).map(comparisonSection);
  return section(
    summary.title,
    paragraph(html`${summary.source}. Run it with <code>${summary.command}</code>.`),
    warningsOf(summary).map(warning),
    [claimRows(summary), improvementRows(summary)].map(
      (rows) => rows.length > 0 && table(rows, (row) => row),
    ),
    summary.deviations.length > 0 &&
      folded("Where it differs from the paper", list(summary.deviations)),
    curvesOf(summary),
    comparisons.length > 0 ? [comparisons, folded("Each task and test", charts)] : charts,
  );
}

/** A line for each arm, over the tasks that lie on the experiment's curve. */
function curvesOf({ curve, scores, metrics }: Summary): Content {
  if (!curve) return undefined;
  const onCurve = scores.filter(({ task }) => Object.hasOwn(curve.at, task));
  const logX = Object.values(curve.at).every((x) => x > 0);
  return groupBy(onCurve, ({ metric }) => metric).map(([metric, ofMetric]) => {
    const series = groupBy(ofMetric, ({ arm }) => arm).map(([name, own], i) => ({
      name,
      colour: colourAt(i),
      dashed: i >= Object.keys(COLOURS).length,
      points: own.map(({ task, value }) => [curve.at[task], value] as const),
    }));
    return lineChart({ xLabel: curve.label, yLabel: metrics[metric], series, logX });
  });
}
