import {
  evaluateNominal,
  type Mdp,
  policyBlock,
  type ReportSection,
  type StationaryTable,
  type TabularRun,
} from "@ballast-rl/core-mdp";
import { formatNumber } from "@ballast-rl/core-mdp/format";
import { solveConstrainedNominal } from "./budget/solve.js";
import type { ConstrainedLearner } from "./learner.js";
import {
  type ConstrainedProblem,
  type ConstrainedScore,
  evaluateConstrained,
  solveSafest,
} from "./problem.js";

/** Evaluates a policy's return and cost, beside the safest policy's and the nominal optimum's. */
export async function constrainedRun(
  mdp: Mdp,
  learner: ConstrainedLearner,
  problem: ConstrainedProblem,
): Promise<TabularRun> {
  const { ambiguity: _ambiguity, ...nominal } = problem;
  const { budget, discount } = problem;
  const safest = solveSafest(mdp, problem);
  const exact = await solveConstrainedNominal(mdp, nominal);
  const returnOf = (policy: StationaryTable): number =>
    evaluateNominal(mdp, policy, { discount }).return;

  return {
    learner,
    assess: (policy) => ({ return: returnOf(policy) }),
    conclude(policy) {
      const { return: robustReturn, cost: robustCost, errorBound, feasible } = learner.score();
      const finalReturn = returnOf(policy);
      const nominalCost = evaluateConstrained(mdp, policy, nominal).cost;
      const rows = [
        { Policy: "Learned policy, worst case", Return: robustReturn, Cost: robustCost },
        { Policy: "Learned policy, in the model", Return: finalReturn, Cost: nominalCost },
        { Policy: "Safest policy, worst case", Return: safest.return, Cost: safest.cost },
      ];
      if (exact)
        rows.push({ Policy: "Best if the model is exact", Return: exact.return, Cost: exact.cost });
      return {
        finalReturn,
        shortfall: feasible ? undefined : shortfallOf(robustCost, safest),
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
          ["Return in the model", formatNumber(finalReturn)],
        ],
        sections: [
          {
            title: "Return and cost",
            blocks: [
              "Every figure is exact. Return and cost each have a worst case of their own. For a known model, ballast solve --budget finds such a policy without training.",
              { kind: "table", rows },
            ],
          },
          iteratesSection(budget),
          { title: "The policy", blocks: [policyBlock(mdp, policy)] },
        ],
      };
    },
  };
}

function iteratesSection(budget: number | undefined): ReportSection {
  const [kept, latest] = ["The policy kept", "The latest iterate"];
  return {
    title: "How it learned",
    blocks: [
      "Every iterate is checked, and the best one within the budget is kept.",
      {
        kind: "curves",
        yLabel: "Worst-case cost",
        metrics: { robustCost: kept, latestCost: latest },
        levels: budget === undefined ? {} : { "The budget": budget },
      },
      {
        kind: "curves",
        yLabel: "Worst-case return",
        metrics: { robustReturn: kept, latestReturn: latest },
      },
    ],
  };
}

function shortfallOf(cost: number, safest: ConstrainedScore): string {
  const least = formatNumber(safest.cost);
  const remedy = safest.feasible
    ? `Some policy costs only ${least}, so train for more steps, raise multiplierStep, or use ballast solve --budget, which needs no training.`
    : `The safest of all policies costs ${least}, so raise the budget or shrink the radius.`;
  return `No iterate was proved to be within the budget. The saved policy is the least costly, at ${formatNumber(cost)}. ${remedy}`;
}
