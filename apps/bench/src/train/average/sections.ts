import type { Metrics } from "@ballast-rl/core-mdp";
import { paragraph, section } from "../../report/blocks.js";
import { COLOURS } from "../../report/chart.js";
import type { Content } from "../../report/html.js";
import { lineChart, type Series } from "../../report/line-chart.js";

export function curveSection(
  history: readonly Metrics[],
  optimum: number,
  nominalPolicyGain: number,
): Content {
  const line = (heightOf: (at: Metrics) => number): Series["points"] =>
    history.map((at) => [at.steps, heightOf(at)]);
  const series: Series[] = [
    { name: "The policy so far, exact", colour: COLOURS.blue, points: line((at) => at.robustGain) },
    {
      name: "The learner's own estimate",
      colour: COLOURS.green,
      points: line((at) => at.estimate),
    },
    {
      name: "The nominal policy",
      colour: COLOURS.orange,
      dashed: true,
      points: line(() => nominalPolicyGain),
    },
    { name: "The best possible", colour: COLOURS.grey, dashed: true, points: line(() => optimum) },
  ];
  return section(
    "How it learned",
    paragraph(
      "The learner's estimate carries no guarantee. The exact figures come from the model, and one that could not be proved leaves a gap.",
    ),
    lineChart({ xLabel: "Steps", yLabel: "Worst-case gain", series }),
  );
}
