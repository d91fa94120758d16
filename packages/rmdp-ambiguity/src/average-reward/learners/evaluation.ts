import {
  learningSection,
  type Mdp,
  type Solution,
  type TabularLearner,
  type TabularRun,
} from "@ballast-rl/core-mdp";
import { formatBound, formatNumber } from "@ballast-rl/core-mdp/format";
import type { SettingsOf } from "@ballast-rl/core-mdp/options";
import { namedBall } from "../../sets/registry.js";
import { evaluateAverage, solveAverage } from "../solve.js";
import type { ballOptions } from "./options.js";

/** Evaluates a learner's policy by its exact worst-case gain in a ball. */
export function averageRewardRun(
  mdp: Mdp,
  learner: TabularLearner,
  { ambiguity: name, radius, support }: SettingsOf<typeof ballOptions>,
): TabularRun {
  const ambiguity = namedBall(name, radius, { support });
  const reach = name === "l1" && support === "all" ? ", reaching any state" : "";
  return {
    learner,
    goal: `The worst-case reward per step, in the ${name} ball of radius ${radius}${reach}`,
    assess(policy) {
      const robust = evaluateAverage(mdp, policy, { ambiguity });
      return { robustGain: robust.converged ? robust.return : Number.NaN };
    },
    conclude(policy) {
      const { estimate } = learner.metrics();
      const robust = evaluateAverage(mdp, policy, { ambiguity });
      const best = solveAverage(mdp, { ambiguity });
      const exact = evaluateAverage(mdp, policy);
      const nominal = evaluateAverage(mdp, solveAverage(mdp).policy, { ambiguity });
      const levels = { "The best possible": best.return, "The nominal policy": nominal.return };
      return {
        finalReturn: exact.return,
        fields: {
          robustGain: robust.return,
          estimate,
          optimum: best.return,
          nominalPolicyGain: nominal.return,
          errorBound: Math.max(...[robust, best, exact, nominal].map((one) => one.errorBound)),
          diagnosis: robust.diagnosis,
        },
        figures: [
          ["Worst-case gain of the learned policy", shown(robust)],
          ["The learner's own estimate", formatNumber(estimate)],
          ["The best possible", shown(best)],
          ["Gain if the model is exact", shown(exact)],
        ],
        sections: [learningSection("Worst-case gain", "robustGain", levels)],
      };
    },
  };
}

function shown({ return: gain, errorBound, converged }: Solution): string {
  return converged ? formatNumber(gain) : `${formatNumber(gain)} ± ${formatBound(errorBound)}`;
}
