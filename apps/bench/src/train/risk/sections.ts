import type { Mdp, Metrics } from "@ballast-rl/core-mdp";
import { quantile } from "@ballast-rl/core-mdp/statistics";
import { paragraph, section } from "../../report/blocks.js";
import { COLOURS } from "../../report/chart.js";
import type { Content } from "../../report/html.js";
import { lineChart, type Series } from "../../report/line-chart.js";
import type { RiskComparison } from "../../risk/comparison.js";
import type { Objective } from "../../risk/objective.js";
import { differenceSection, distributionSection } from "../../risk/sections.js";

/** A point this many times further from the optimum than most would flatten the rest of the curve. */
const OUTLYING = 100;

export function sectionsOf(
  mdp: Mdp,
  objective: Objective,
  comparison: RiskComparison,
  optimum: number,
  history: readonly Metrics[],
): Content {
  return [
    distributionSection(objective, comparison, "Learned policy"),
    curveSection(objective, optimum, history),
    differenceSection(mdp, comparison),
  ];
}

function curveSection({ name }: Objective, optimum: number, history: readonly Metrics[]): Content {
  const gaps = history
    .flatMap(({ risk, estimate }) => [risk, estimate].map((value) => Math.abs(value - optimum)))
    .filter(Number.isFinite);
  const reach = (gaps.length > 0 && OUTLYING * quantile(gaps, 0.75)) || Infinity;
  const line = (metric: string): Series["points"] =>
    history.map((at) => [
      at.steps,
      Math.abs(at[metric] - optimum) > reach ? Number.NaN : at[metric],
    ]);
  const series = [
    { name: "The policy so far, exact", colour: COLOURS.blue, points: line("risk") },
    { name: "The learner's own estimate", colour: COLOURS.green, points: line("estimate") },
    {
      name: "The best possible",
      colour: COLOURS.grey,
      dashed: true,
      points: history.map(({ steps }) => [steps, optimum] as const),
    },
  ];
  const drawn = series.flatMap(({ points }) => points.map(([, y]) => Number.isFinite(y)));
  return section(
    "How it learned",
    paragraph(
      "The learner's estimate carries no guarantee. The exact figures come from the model.",
    ),
    drawn.includes(true) && lineChart({ xLabel: "Steps", yLabel: name, series }),
    drawn.includes(false) &&
      paragraph(
        "Points that are infinite, unproved or far off the scale are not drawn. metrics.jsonl has them.",
      ),
  );
}
