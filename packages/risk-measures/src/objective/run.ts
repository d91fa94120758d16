import {
  learningSection,
  type Mdp,
  type TabularLearner,
  type TabularRun,
} from "@ballast-rl/core-mdp";
import { provedReturn } from "@ballast-rl/core-mdp/bellman";
import { formatNumber } from "@ballast-rl/core-mdp/format";
import { compareWithNeutral } from "./comparison.js";
import type { RiskObjective } from "./objective.js";
import { differenceSection, distributionSection } from "./sections.js";

/** An early policy can linger for so long that its exact value is not worth waiting for. */
const QUICK = { maxSweeps: 20_000 };

/** Evaluates a learner's policy by its exact risk, beside the optimal and the risk-neutral policy. */
export function riskRun(mdp: Mdp, learner: TabularLearner, objective: RiskObjective): TabularRun {
  let latest = { key: "", risk: Number.NaN };
  return {
    learner,
    goal: objective.description,
    assess(policy) {
      const entries = policy.kind === "randomized" ? policy.probabilities : policy.actions;
      const key = Array.from(entries).join();
      if (key !== latest.key)
        latest = { key, risk: provedReturn(() => objective.solve(policy, QUICK)) };
      return { risk: latest.risk };
    },
    conclude(policy) {
      const { estimate } = learner.metrics();
      const optimum = provedReturn(() => objective.solve());
      const risk = provedReturn(() => objective.solve(policy));
      const comparison = compareWithNeutral(mdp, objective, policy, risk);
      const { own, neutral } = comparison;
      return {
        finalReturn: own.mean,
        fields: {
          risk,
          estimate,
          optimum,
          neutral: neutral && { risk: neutral.risk, meanReturn: neutral.mean },
        },
        figures: [
          [`${objective.name} of the learned policy`, formatNumber(risk)],
          ["The learner's own estimate", formatNumber(estimate)],
          ["The best possible", formatNumber(optimum)],
          ["Mean return", formatNumber(own.mean)],
        ],
        sections: [
          distributionSection(comparison, "Learned policy"),
          learningSection(objective.name, "risk", { "The best possible": optimum }, optimum),
          ...differenceSection(comparison),
        ],
      };
    },
  };
}
