import type { CurvesBlock, Metrics, ReportBlock, ReportSection } from "@ballast-rl/core-mdp";
import { quantile } from "@ballast-rl/core-mdp/statistics";
import { type Content, paragraph, section, table } from "../blocks/index.js";
import {
  COLOURS,
  colourAt,
  histogram,
  lineChart,
  type Series,
  tailChart,
} from "../charts/index.js";

/** A point this many times further from the focus than most would flatten the rest of the curve. */
const OUTLYING = 100;

/** Draws sections that a library described as plain data. */
export function modelSections(
  sections: readonly ReportSection[],
  history: readonly Metrics[] = [],
): Content {
  return sections.map(({ title, blocks }) =>
    section(title, ...blocks.map((block) => contentOf(block, history))),
  );
}

function contentOf(block: ReportBlock, history: readonly Metrics[]): Content {
  if (typeof block === "string") return paragraph(block);
  switch (block.kind) {
    case "curves":
      return learningCurves(block, history);
    case "lines": {
      const series = Object.entries(block.lines).map(
        ([name, points], i): Series => ({ name, points, colour: colourAt(i) }),
      );
      return lineChart({ ...block, series });
    }
    case "distribution": {
      const samples = Object.entries(block.samples).map(([name, values], i) => ({
        name,
        values,
        colour: colourAt(i),
      }));
      return [histogram(block.label, samples), tailChart(block.label, samples, block.worst)];
    }
    case "table":
      return block.rows.length > 0 && table(block.rows, (row) => row, block.rest);
  }
}

function learningCurves(block: CurvesBlock, history: readonly Metrics[]): Content {
  const logged = Object.entries(block.metrics).filter(([metric]) =>
    history.some((line) => metric in line),
  );
  const values = logged.flatMap(([metric]) => history.map((line) => line[metric]));
  const shown = withoutOutliers(values, block.focus);
  const curves = logged.map(
    ([metric, name], i): Series => ({
      name,
      colour: colourAt(i),
      points: history.map((line) => [line.steps, shown(line[metric])]),
    }),
  );
  const levels = Object.entries(block.levels ?? {}).map(
    ([name, level], i): Series => ({
      name,
      colour: i === 0 ? COLOURS.grey : colourAt(curves.length + i - 1),
      dashed: true,
      points: history.map(({ steps }) => [steps, level]),
    }),
  );
  const series = [...curves, ...levels];
  const drawn = series.flatMap(({ points }) => points.map(([, y]) => Number.isFinite(y)));
  return [
    drawn.includes(true) && lineChart({ xLabel: "Steps", yLabel: block.yLabel, series }),
    drawn.includes(false) &&
      paragraph(
        "Points that are infinite, unproved or far off the scale are not drawn. metrics.jsonl has them.",
      ),
  ];
}

/** Maps a value to itself, or to NaN if it is an outlier. */
function withoutOutliers(values: readonly number[], focus = Number.NaN): (value: number) => number {
  const gaps = values.map((value) => Math.abs(value - focus)).filter(Number.isFinite);
  const reach = (gaps.length > 0 && OUTLYING * quantile(gaps, 0.75)) || Infinity;
  return (value) => (Math.abs(value - focus) > reach ? Number.NaN : value);
}
