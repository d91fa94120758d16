import type { Mdp, Metrics } from "@ballast-rl/core-mdp";
import { quantile } from "@ballast-rl/core-mdp/statistics";
import type { Content } from "@ballast-rl/report/blocks";
import { paragraph, section } from "@ballast-rl/report/blocks";
import type { RiskComparison } from "../../risk/comparison.js";
import type { Objective } from "../../risk/objective.js";
import { differenceSection, distributionSection } from "../../risk/sections.js";
import { learningCurve } from "../tabular/learning-curve.js";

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
  const near = (value: number): number => (Math.abs(value - optimum) > reach ? Number.NaN : value);
  const lines = history.map(({ steps, risk, estimate }) => ({
    steps,
    risk: near(risk),
    estimate: near(estimate),
  }));
  const names = { risk: "The policy so far, exact", estimate: "The learner's own estimate" };
  const drawn = lines.flatMap(({ risk, estimate }) =>
    [risk, estimate, optimum].map(Number.isFinite),
  );
  return section(
    "How it learned",
    paragraph(
      "The learner's estimate carries no guarantee. The exact figures come from the model.",
    ),
    drawn.includes(true) && learningCurve(lines, name, names, ["The best possible", optimum]),
    drawn.includes(false) &&
      paragraph(
        "Points that are infinite, unproved or far off the scale are not drawn. metrics.jsonl has them.",
      ),
  );
}
