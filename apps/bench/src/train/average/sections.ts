import type { Metrics } from "@ballast-rl/core-mdp";
import type { Content } from "@ballast-rl/report/blocks";
import { paragraph, section } from "@ballast-rl/report/blocks";
import { COLOURS } from "@ballast-rl/report/charts";
import { learningCurve } from "../tabular/learning-curve.js";

export function curveSection(
  history: readonly Metrics[],
  optimum: number,
  nominalPolicyGain: number,
): Content {
  return section(
    "How it learned",
    paragraph(
      "The learner's estimate carries no guarantee. The exact figures come from the model, and one that could not be proved leaves a gap.",
    ),
    learningCurve(
      history,
      "Worst-case gain",
      { robustGain: "The policy so far, exact", estimate: "The learner's own estimate" },
      ["The nominal policy", nominalPolicyGain, COLOURS.orange],
      ["The best possible", optimum],
    ),
  );
}
