import {
  learnedTable,
  type Mdp,
  policyLines,
  type Solution,
  type TabularLearner,
} from "@ballast-rl/core-mdp";
import { formatBound, formatNumber } from "@ballast-rl/core-mdp/format";
import { evaluateAverage, solveAverage } from "@ballast-rl/rmdp-ambiguity/average-reward";
import { ballOf } from "@ballast-rl/rmdp-ambiguity/internal";
import type { Trainee } from "../method.js";

type Ball = Parameters<typeof ballOf>[0];

/** A tabular learner, judged by its exact robust gain on the model that it only ever samples. */
export function averageTrainee(mdp: Mdp, learner: TabularLearner, ball: Ball): Trainee {
  const ambiguity = ballOf(ball);
  const reach = ball.ambiguity === "l1" && ball.support === "all" ? ", reaching any state" : "";
  return {
    learner,
    goal: `The worst-case reward per step, in the ${ball.ambiguity} ball of radius ${ball.radius}${reach}`,
    assess() {
      const judged = evaluateAverage(mdp, learnedTable(mdp, learner), { ambiguity });
      return { robustGain: judged.converged ? judged.return : Number.NaN };
    },
    conclude() {
      const table = learnedTable(mdp, learner);
      const { estimate } = learner.metrics();
      const robust = evaluateAverage(mdp, table, { ambiguity });
      const best = solveAverage(mdp, { ambiguity });
      const exact = evaluateAverage(mdp, table);
      const trusting = evaluateAverage(mdp, solveAverage(mdp).policy, { ambiguity });
      return {
        policy: policyLines(mdp, table),
        finalReturn: exact.return,
        fields: {
          robustGain: robust.return,
          estimate,
          optimum: best.return,
          nominalPolicyGain: trusting.return,
          errorBound: Math.max(...[robust, best, exact, trusting].map((one) => one.errorBound)),
          diagnosis: robust.diagnosis,
        },
        figures: [
          ["Worst-case gain of the learned policy", shown(robust)],
          ["The learner's own estimate", formatNumber(estimate)],
          ["The best possible", shown(best)],
          ["Gain if the model is exact", shown(exact)],
        ],
        sections: async (history) =>
          (await import("./sections.js")).curveSection(history, best.return, trusting.return),
      };
    },
  };
}

function shown({ return: gain, errorBound, converged }: Solution): string {
  return converged ? formatNumber(gain) : `${formatNumber(gain)} ± ${formatBound(errorBound)}`;
}
