import type { Mdp, Metrics, StationaryTable } from "@ballast-rl/core-mdp";
import type { Content } from "@ballast-rl/report/blocks";
import { paragraph, section } from "@ballast-rl/report/blocks";
import { learningCurve } from "../tabular/learning-curve.js";
import { policyTable } from "../tabular/policy-table.js";

interface Findings {
  readonly mdp: Mdp;
  readonly policy: StationaryTable;
  readonly optimum: number;
  readonly occupancy: Float64Array;
}

export function sectionsOf(findings: Findings, history: readonly Metrics[]): Content {
  const { mdp, policy, optimum, occupancy } = findings;
  const robust = history.some((metrics) => "robustRegret" in metrics);
  return [
    section(
      "What learning cost",
      paragraph(
        "Each step adds the value that the policy then in use loses in that state. Standing idle in a poor state adds little, so read it with the reward.",
      ),
      learningCurve(history, "Regret so far", {
        regret: "Against the true optimum",
        ...(robust && { robustRegret: "Against the best cautious plan" }),
      }),
      learningCurve(history, "Reward per step", { recentReward: "Mean of the last 100 steps" }),
    ),
    section(
      "What the policy is worth",
      paragraph("The quantile is estimated from posterior draws, and is no guarantee."),
      learningCurve(
        history,
        "Return",
        {
          return: "The cautious plan, exact",
          playedReturn: "The plan being played, exact",
          posteriorQuantile: "Its posterior 0.1-quantile",
        },
        ["The best possible", optimum],
      ),
    ),
    section(
      "The saved policy",
      paragraph("It is the cautious plan for all that was seen, and does not explore."),
      policyTable(mdp, policy, (state) => ({ "Share of steps": occupancy[state] })),
    ),
  ];
}
