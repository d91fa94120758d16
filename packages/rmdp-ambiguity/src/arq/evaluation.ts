import {
  describeChoice,
  evaluateNominal,
  learningSection,
  type Mdp,
  policyBlock,
  type ReportSection,
  type StationaryTable,
  solveNominal,
  type TabularLearner,
  type TabularRun,
} from "@ballast-rl/core-mdp";
import { tableAt } from "@ballast-rl/core-mdp/bellman";
import { formatNumber } from "@ballast-rl/core-mdp/format";
import type { AmbiguitySet } from "../ambiguity-set.js";
import { evaluateRobust, solveRobust } from "../solve/robust.js";
import { withRandomActions } from "./random-actions.js";
import { adjacentSet } from "./sets.js";

const RANDOM_ACTION_PROBABILITIES = [0, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3];

/**
 * Evaluates a Q-learner exactly: in its ambiguity set, and under random actions beside the nominal optimum.
 *
 * @param robust - The learner's set, and where it expects to be sent. Plain Q-learning has neither.
 */
export function qLearningRun(
  mdp: Mdp,
  learner: TabularLearner,
  discount: number,
  robust?: { readonly ambiguity: AmbiguitySet; worstNeighbours(): Int32Array },
): TabularRun {
  const ambiguity = robust?.ambiguity ?? adjacentSet(0);
  const label = robust ? "Worst-case return" : "Return";
  const returnOf = (policy: StationaryTable): number =>
    evaluateNominal(mdp, policy, { discount }).return;
  const assess = (policy: StationaryTable): Record<"return" | "robustReturn", number> => ({
    return: returnOf(policy),
    robustReturn: evaluateRobust(mdp, policy, { discount, ambiguity }).return,
  });

  return {
    learner,
    goal: `The best return at discount ${discount}`,
    assess,
    conclude(policy) {
      const nominalPolicy = tableAt(solveNominal(mdp, { discount }).policy, 0);
      const perturbed = RANDOM_ACTION_PROBABILITIES.map((chance) => ({
        chance,
        return: returnOf(withRandomActions(mdp, policy, chance)),
        nominalPolicyReturn: returnOf(withRandomActions(mdp, nominalPolicy, chance)),
      }));
      const { estimate } = learner.metrics();
      const { return: finalReturn, robustReturn } = assess(policy);
      const optimum = solveRobust(mdp, { discount, ambiguity }).return;
      return {
        finalReturn,
        fields: { robustReturn, estimate, optimum, perturbed },
        figures: [
          [`${label} of the policy`, formatNumber(robustReturn)],
          ["The learner's own estimate", formatNumber(estimate)],
          ["The best possible", formatNumber(optimum)],
          ...(robust ? [["Return if undisturbed", formatNumber(finalReturn)] as const] : []),
        ],
        sections: [
          perturbedSection(perturbed),
          learningSection(label, "robustReturn", { "The best possible": optimum }),
          policySection(mdp, policy, nominalPolicy, robust?.worstNeighbours()),
        ],
      };
    },
  };
}

function perturbedSection(
  perturbed: readonly Record<"chance" | "return" | "nominalPolicyReturn", number>[],
): ReportSection {
  return {
    title: "If some actions are random",
    blocks: [
      "Each point is exact, from the model. The learner was not trained on this test.",
      {
        kind: "lines",
        xLabel: "Probability of a random action",
        yLabel: "Return",
        lines: {
          "Learned policy": perturbed.map((at) => [at.chance, at.return]),
          "Nominal optimum": perturbed.map((at) => [at.chance, at.nominalPolicyReturn]),
        },
      },
    ],
  };
}

function policySection(
  mdp: Mdp,
  policy: StationaryTable,
  nominalPolicy: StationaryTable,
  worst: Int32Array | undefined,
): ReportSection {
  const table = policyBlock(mdp, policy, (state) => ({
    "Nominal optimum": describeChoice(mdp, nominalPolicy, state),
    ...(worst && { "Worst neighbour": mdp.stateIds[worst[state]] ?? "–" }),
  }));
  const legend = "The worst neighbour is where the learner expects the adversary to send it.";
  return { title: "The policy", blocks: worst ? [legend, table] : [table] };
}
