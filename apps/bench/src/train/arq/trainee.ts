import {
  evaluateNominal,
  type Mdp,
  type StationaryTable,
  solveNominal,
  type TabularLearner,
} from "@ballast-rl/core-mdp";
import { tableAt } from "@ballast-rl/core-mdp/bellman";
import { formatNumber } from "@ballast-rl/core-mdp/format";
import { type AmbiguitySet, evaluateRobust, solveRobust } from "@ballast-rl/rmdp-ambiguity";
import { withRandomActions } from "@ballast-rl/rmdp-ambiguity/arq";
import type { Trainee } from "../method.js";
import { tabularTrainee } from "../tabular/trainee.js";

const CHANCES = [0, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3];

interface Aim {
  readonly goal: string;
  readonly discount: number;
  readonly ambiguity: AmbiguitySet;
  /** Absent for plain Q-learning. */
  readonly worstNeighbours?: () => Int32Array;
}

/** Judges a policy against its own set, and under random actions beside the nominal optimum. */
export function arqTrainee(mdp: Mdp, learner: TabularLearner, aim: Aim): Trainee {
  const { goal, discount, ambiguity } = aim;
  const robustReturnOf = (policy: StationaryTable): number =>
    evaluateRobust(mdp, policy, { discount, ambiguity }).return;
  const perturbedReturnOf = (policy: StationaryTable, chance: number): number =>
    evaluateNominal(mdp, withRandomActions(mdp, policy, chance), { discount }).return;

  return tabularTrainee(mdp, learner, {
    goal,
    discount,
    assess: (policy) => ({ robustReturn: robustReturnOf(policy) }),
    conclude(policy, nominalReturn) {
      const nominalPolicy = tableAt(solveNominal(mdp, { discount }).policy, 0);
      const perturbed = CHANCES.map((chance) => ({
        chance,
        return: perturbedReturnOf(policy, chance),
        nominalPolicyReturn: perturbedReturnOf(nominalPolicy, chance),
      }));
      const { estimate } = learner.metrics();
      const robustReturn = robustReturnOf(policy);
      const optimum = solveRobust(mdp, { discount, ambiguity }).return;
      const worst = aim.worstNeighbours?.();
      const findings = { mdp, policy, nominalPolicy, perturbed, optimum, worst };
      return {
        fields: { robustReturn, estimate, optimum, perturbed },
        figures: [
          [`${worst ? "Worst-case return" : "Return"} of the policy`, formatNumber(robustReturn)],
          ["The learner's own estimate", formatNumber(estimate)],
          ["The best possible", formatNumber(optimum)],
          ...(worst ? [["Return if undisturbed", formatNumber(nominalReturn)] as const] : []),
        ],
        sections: async (history) => (await import("./sections.js")).sectionsOf(findings, history),
      };
    },
  });
}
