import { basename } from "node:path";
import { type Fact, formatBound, formatNumber } from "@ballast-rl/core-mdp/format";
import { keyFigures, page, warning } from "@ballast-rl/report/blocks";
import { riskSections } from "@ballast-rl/report/charts";
import type {
  RiskComparison,
  RiskObjective,
  RiskSolution,
} from "@ballast-rl/risk-measures/objective";
import { assumptionSection, policySection } from "../sections.js";
import type { Task } from "../task.js";
import { shortfallOf, totalOf } from "../wording.js";
import { divergenceOf } from "./wording.js";

/** The `report.html` of `ballast solve --risk`. */
export function reportOf(
  task: Task,
  objective: RiskObjective,
  solution: RiskSolution,
  comparison: RiskComparison,
): string {
  const { own, neutral } = comparison;
  const name = task.policy ? "Given policy" : "Risk-averse policy";
  const bound = solution.errorBound < Infinity ? formatBound(solution.errorBound) : undefined;
  const figures: Fact[] = [[objective.name, formatNumber(solution.return)]];
  if (neutral) {
    figures.push(
      ["The same, for the risk-neutral policy", formatNumber(neutral.risk)],
      [`Mean ${totalOf(task)}, against its ${formatNumber(neutral.mean)}`, formatNumber(own.mean)],
    );
  }
  const trouble = solution.converged ? divergenceOf(task, solution) : shortfallOf(task, solution);
  return page({
    title: `${name} for ${basename(task.paths[0])}`,
    subtitle: objective.description,
    body: [
      trouble && warning(trouble),
      keyFigures([...figures, ["Proved bound on the error", bound ?? "None"]]),
      riskSections(comparison, name),
      policySection(task, solution),
      assumptionSection(
        task,
        ["Values", valuesOf(task, objective)],
        [
          "Proved",
          bound
            ? `The headline figure is within ${bound} of the true one, if the model is exact.`
            : "Nothing: the values are an estimate.",
        ],
      ),
    ],
    footer: "Beside this report: policy.csv, values.csv and result.json.",
  });
}

function valuesOf({ flags, options }: Task, { nested }: RiskObjective): string {
  if (nested)
    return `The headline figure is their mean at the start. It is not the measure of the whole ${totalOf({ options })}.`;
  return flags.risk === "evar"
    ? "The policy's EVaR from each state is no worse than its value. The headline figure counts the draw of the first state as a risk too."
    : "Each is the ERM from that state. The headline figure counts the draw of the first state as a risk too.";
}
