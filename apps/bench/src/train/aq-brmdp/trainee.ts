import { evaluateNominal, type Mdp, solveNominal } from "@ballast-rl/core-mdp";
import { formatNumber } from "@ballast-rl/core-mdp/format";
import type { OnlineLearner } from "@ballast-rl/rmdp-ambiguity/aq-brmdp";
import type { Trainee } from "../method.js";
import { tabularTrainee } from "../tabular/trainee.js";

/** Judges what was lost on the way, as well as the policy at the end. */
export function onlineTrainee(mdp: Mdp, learner: OnlineLearner, discount: number): Trainee {
  return tabularTrainee(mdp, learner, {
    goal: `The least regret while learning, at discount ${discount}`,
    discount,
    assess: () => ({ playedReturn: evaluateNominal(mdp, learner.played(), { discount }).return }),
    conclude(policy, nominalReturn) {
      const metrics = learner.metrics();
      const optimum = solveNominal(mdp, { discount }).return;
      const occupancy = learner.occupancy();
      const findings = { mdp, policy, optimum, occupancy };
      return {
        fields: { ...metrics, optimum, states: mdp.stateIds, occupancy: [...occupancy] },
        figures: [
          ["Regret", formatNumber(metrics.regret)],
          ["Reward earned while learning", formatNumber(metrics.totalReward)],
          ["Return of the saved policy", formatNumber(nominalReturn)],
          ["The best possible", formatNumber(optimum)],
        ],
        sections: async (history) => (await import("./sections.js")).sectionsOf(findings, history),
      };
    },
  });
}
