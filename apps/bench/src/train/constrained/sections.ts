import type { Mdp, Metrics, StationaryTable } from "@ballast-rl/core-mdp";
import type { Content } from "@ballast-rl/report/blocks";
import { paragraph, section, table, warning } from "@ballast-rl/report/blocks";
import { learningCurve } from "../tabular/learning-curve.js";
import { policyTable } from "../tabular/policy-table.js";

interface Findings {
  readonly mdp: Mdp;
  readonly policy: StationaryTable;
  readonly budget: number | undefined;
  readonly scores: readonly { name: string; return: number; cost: number }[];
  readonly shortfall: string | undefined;
}

export function sectionsOf(findings: Findings, history: readonly Metrics[]): Content {
  const { mdp, policy, budget, scores, shortfall } = findings;
  const [kept, latest] = ["The policy kept", "The latest iterate"];
  return [
    shortfall && warning(shortfall),
    section(
      "Return and cost",
      paragraph("Every figure is exact. Return and cost each have a worst case of their own."),
      table(scores, (score) => ({ Policy: score.name, Return: score.return, Cost: score.cost })),
    ),
    section(
      "How it learned",
      paragraph("Every iterate is checked, and the best one within the budget is kept."),
      learningCurve(
        history,
        "Worst-case cost",
        { robustCost: kept, latestCost: latest },
        ...(budget === undefined ? [] : [["The budget", budget] as const]),
      ),
      learningCurve(history, "Worst-case return", { robustReturn: kept, latestReturn: latest }),
    ),
    section("The policy", policyTable(mdp, policy)),
  ];
}
