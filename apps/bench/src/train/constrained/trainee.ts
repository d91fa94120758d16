import type { Mdp } from "@ballast-rl/core-mdp";
import { formatNumber } from "@ballast-rl/core-mdp/format";
import {
  type ConstrainedLearner,
  type ConstrainedProblem,
  evaluateConstrained,
  solveConstrainedNominal,
  solveSafest,
} from "@ballast-rl/rmdp-ambiguity/constrained";
import type { Trainee } from "../method.js";
import { tabularTrainee } from "../tabular/trainee.js";

/** Beyond this many pairs, the linear program could take longer than the training. */
const LARGEST_PROGRAM = 5000;

/** @param where - The worst case in words, or nothing if the model is taken as exact. */
export async function constrainedTrainee(
  mdp: Mdp,
  learner: ConstrainedLearner,
  problem: ConstrainedProblem,
  where: string,
): Promise<Trainee> {
  const { ambiguity: _ambiguity, ...nominal } = problem;
  const { budget, discount } = problem;
  const safest = solveSafest(mdp, problem);
  const exact =
    mdp.pairCount <= LARGEST_PROGRAM ? await solveConstrainedNominal(mdp, nominal) : undefined;
  const limit = budget === undefined ? "" : `with a cost of at most ${budget}`;

  return tabularTrainee(mdp, learner, {
    goal: [`The best return at discount ${discount}`, limit, where].filter(Boolean).join(", "),
    discount,
    conclude(policy, nominalReturn) {
      const { return: robustReturn, cost: robustCost, errorBound, feasible } = learner.score();
      const nominalCost = evaluateConstrained(mdp, policy, nominal).cost;
      const shortfall = feasible ? undefined : shortfallOf(robustCost, safest);
      const scores = [
        { name: "Learned policy, worst case", return: robustReturn, cost: robustCost },
        { name: "Learned policy, in the model", return: nominalReturn, cost: nominalCost },
        { name: "Safest policy, worst case", ...safest },
        ...(exact ? [{ name: "Best policy if the model is exact", ...exact }] : []),
      ];
      const findings = { mdp, policy, budget, scores, shortfall };
      return {
        shortfall,
        fields: {
          feasible,
          budget: budget ?? null,
          robustReturn,
          robustCost,
          errorBound,
          nominalCost,
          leastCost: safest.cost,
          nominalOptimum: exact?.return ?? null,
          multiplier: learner.metrics().multiplier,
        },
        figures: [
          ["Worst-case return", formatNumber(robustReturn)],
          ["Worst-case cost", formatNumber(robustCost)],
          ["Budget", budget === undefined ? "None" : `${budget}, ${feasible ? "met" : "not met"}`],
          ["Return in the model", formatNumber(nominalReturn)],
        ],
        sections: async (history) => (await import("./sections.js")).sectionsOf(findings, history),
      };
    },
  });
}

function shortfallOf(cost: number, safest: { cost: number; feasible: boolean }): string {
  const least = formatNumber(safest.cost);
  const remedy = safest.feasible
    ? `Some policy costs only ${least}, so train for more steps or raise multiplierStep.`
    : `The safest of all policies costs ${least}, so raise the budget or shrink the radius.`;
  return `No iterate was proved to be within the budget. The saved policy is the least costly, at ${formatNumber(cost)}. ${remedy}`;
}
