import { formatNumber } from "@ballast-rl/core-mdp/format";
import { extentOf } from "@ballast-rl/core-mdp/statistics";
import * as Plot from "@observablehq/plot";
import { type Content, folded, type Html, paragraph, subheading, table } from "../blocks/index.js";
import { axis, COLOURS, figure, intervalChart, type LegendEntry } from "../charts/index.js";
import type { ArmComparison, ArmFigures } from "./comparison.js";
import { estimateText, verdictText } from "./wording.js";

type Drawn = ArmFigures & LegendEntry;

const PALETTE = Object.values(COLOURS).filter((colour) => colour !== COLOURS.grey);

export function comparisonSection({ tasks, scales, metric, arms }: ArmComparison): Content {
  const unit = scales ? "score" : "return";
  const judged = `${metric === "worst" ? "Worst-case" : "Nominal"} ${unit}`;
  const leaders = leadersOf(arms);
  const drawn = arms.map((arm): Drawn => {
    const colour = PALETTE[leaders.indexOf(arm)] ?? COLOURS.grey;
    return { ...arm, name: arm.arm, colour };
  });
  const coloured = drawn.filter(({ colour }) => colour !== COLOURS.grey);
  const among =
    coloured.length < drawn.length ? " Only the first method and the best are drawn." : "";
  const means = (label: string, key: ArmComparison["metric"]): Html =>
    intervalChart(
      `${label}: interquartile mean`,
      drawn.flatMap(({ name, colour, [key]: found }) =>
        found ? [{ ...found, name, colour }] : [],
      ),
    );
  return [
    subheading(tasks.join("; ")),
    scales && paragraph(scalesText(tasks, scales)),
    means(`Nominal ${unit}`, "nominal"),
    metric === "worst" && [
      means(judged, "worst"),
      paragraph(
        `The farther a method lies below the dotted line, the more stress costs it.${among}`,
      ),
      tradeOffChart(unit, coloured),
    ],
    paragraph(`Performance profiles: a higher line is better at that level.${among}`),
    profileChart(judged, coloured),
    arms.length > 1 && improvementOf(judged, drawn),
  ];
}

function scalesText(
  tasks: readonly string[],
  scales: NonNullable<ArmComparison["scales"]>,
): string {
  const ranges: string[] = [];
  const ties: string[] = [];
  for (const [i, [low, high]] of scales.entries()) {
    const [from, to] = [formatNumber(low, 4), formatNumber(high, 4)];
    if (low === high) ties.push(`Every run on ${tasks[i]} earned ${to}, which scores 1.`);
    else ranges.push(`${from} to ${to} on ${tasks[i]}`);
  }
  const scaled = `Scores from 0 to 1 stand for returns from ${ranges.join(", and ")}.`;
  return (ranges.length > 0 ? [scaled, ...ties] : ties).join(" ");
}

/** The first arm, which is the baseline, and as many of the best as there are colours for. */
function leadersOf(arms: readonly ArmFigures[]): ArmFigures[] {
  const merit = ({ worst, nominal }: ArmFigures): number => (worst ?? nominal).value;
  const ranked = [arms[0], ...arms.slice(1).sort((a, b) => merit(b) - merit(a))];
  return arms.filter((arm) => ranked.indexOf(arm) < PALETTE.length);
}

function tradeOffChart(unit: string, arms: readonly Drawn[]): Html {
  const points = arms.flatMap(({ worst, ...arm }) => (worst ? [{ ...arm, worst }] : []));
  const ends = points
    .flatMap(({ nominal }) => [nominal.value, ...nominal.interval])
    .filter(Number.isFinite);
  const diagonal = extentOf(ends).map((end) => [end, end]);
  return figure(arms, {
    height: 340,
    ariaLabel: `Worst-case against nominal ${unit}`,
    x: { ...axis(`Nominal ${unit}`), labelAnchor: "center", ticks: 5, inset: 14 },
    y: { ...axis(`Worst-case ${unit}`), grid: true, ticks: 5, inset: 14 },
    marks: [
      Plot.line(diagonal, { strokeOpacity: 0.5, strokeDasharray: "2 4" }),
      points.map(({ nominal, worst, colour }) => {
        const whisker = { stroke: colour, strokeWidth: 1.5, strokeOpacity: 0.7 };
        const across = nominal.interval.map((x) => [x, worst.value]);
        const upright = worst.interval.map((y) => [nominal.value, y]);
        const dot = Plot.dot([[nominal.value, worst.value]], { r: 6, fill: colour });
        return [Plot.line(across, whisker), Plot.line(upright, whisker), dot];
      }),
    ],
  });
}

function profileChart(judged: string, arms: readonly Drawn[]): Html {
  return figure(arms, {
    height: 320,
    ariaLabel: `Performance profile of the ${judged.toLowerCase()}`,
    x: { ...axis(judged), labelAnchor: "center", ticks: 5 },
    y: { ...axis("Share of runs above"), domain: [0, 1], grid: true, ticks: 5 },
    marks: arms.map(({ profile, colour }) => [
      Plot.areaY(profile, {
        x: "threshold",
        y1: ({ interval }) => interval[0],
        y2: ({ interval }) => interval[1],
        fill: colour,
        fillOpacity: 0.4 / Math.max(3, arms.length),
      }),
      Plot.line(profile, { x: "threshold", y: "value", stroke: colour, strokeWidth: 2 }),
    ]),
  });
}

function improvementOf(judged: string, [first, ...others]: readonly Drawn[]): Content {
  const overFirst = others.map(({ name, colour, improvement }) => ({
    ...improvement[0],
    name,
    colour,
  }));
  return [
    paragraph(
      `The probability that a run has a higher ${judged.toLowerCase()} than a run of ${first.name}:`,
    ),
    intervalChart("Probability of improvement", overFirst, { x: 0.5, label: "Even" }),
    others.some(({ improvement }) => improvement.length > 1) &&
      folded(
        "Every pair",
        others.map(({ name, improvement }) =>
          table(improvement, (found) => ({
            [`${name}, over`]: found.over,
            Probability: `${estimateText(found)}, ${verdictText(found.verdict)}`,
          })),
        ),
      ),
  ];
}
