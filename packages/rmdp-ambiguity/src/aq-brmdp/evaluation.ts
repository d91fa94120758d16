import {
  evaluateNominal,
  type Mdp,
  policyBlock,
  type ReportSection,
  type StationaryTable,
  solveNominal,
  type TabularRun,
} from "@ballast-rl/core-mdp";
import { formatNumber } from "@ballast-rl/core-mdp/format";
import type { OnlineLearner } from "./learner.js";

const REGRET: ReportSection = {
  title: "What learning cost",
  blocks: [
    "Each step adds the value that the policy then in use loses in that state. Standing idle in a poor state adds little, so read it with the reward.",
    {
      kind: "curves",
      yLabel: "Regret so far",
      metrics: {
        regret: "Against the true optimum",
        robustRegret: "Against the best cautious plan",
      },
    },
    {
      kind: "curves",
      yLabel: "Reward per step",
      metrics: { recentReward: "Mean of the last 100 steps" },
    },
  ],
};

const RETURNS = {
  return: "The cautious plan, exact",
  playedReturn: "The plan being played, exact",
  posteriorQuantile: "Its posterior 0.1-quantile",
};

/** Evaluates the regret on the way, as well as the policy at the end. */
export function onlineRun(mdp: Mdp, learner: OnlineLearner, discount: number): TabularRun {
  const returnOf = (policy: StationaryTable): number =>
    evaluateNominal(mdp, policy, { discount }).return;
  return {
    learner,
    goal: `The least regret while learning, at discount ${discount}`,
    assess: (policy) => ({ return: returnOf(policy), playedReturn: returnOf(learner.played()) }),
    conclude(policy) {
      const finalReturn = returnOf(policy);
      const metrics = learner.metrics();
      const optimum = solveNominal(mdp, { discount }).return;
      const occupancy = learner.occupancy();
      const levels = { "The best possible": optimum };
      return {
        finalReturn,
        fields: { ...metrics, optimum, states: mdp.stateIds, occupancy: [...occupancy] },
        figures: [
          ["Regret", formatNumber(metrics.regret)],
          ["Reward earned while learning", formatNumber(metrics.totalReward)],
          ["Return of the saved policy", formatNumber(finalReturn)],
          ["The best possible", formatNumber(optimum)],
        ],
        sections: [
          REGRET,
          {
            title: "What the policy is worth",
            blocks: [
              "The quantile is estimated from posterior draws, and is no guarantee.",
              { kind: "curves", yLabel: "Return", metrics: RETURNS, levels },
            ],
          },
          {
            title: "The saved policy",
            blocks: [
              "It is the cautious plan for all that was seen, and does not explore.",
              policyBlock(mdp, policy, (state) => ({ "Share of steps": occupancy[state] })),
            ],
          },
        ],
      };
    },
  };
}
