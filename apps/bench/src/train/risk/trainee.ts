import { isDeepStrictEqual } from "node:util";
import {
  learnedTable,
  type Mdp,
  policyLines,
  type StationaryTable,
  type TabularLearner,
} from "@ballast-rl/core-mdp";
import { formatNumber } from "@ballast-rl/core-mdp/format";
import { compareWithNeutral, provedReturn } from "../../risk/comparison.js";
import type { Objective } from "../../risk/objective.js";
import type { Trainee } from "../method.js";

/** An early policy can linger for so long that its exact value is not worth waiting for. */
const QUICK = { maxSweeps: 20_000 };

/** A tabular learner, judged exactly on the model that it only ever samples. */
export function riskTrainee(mdp: Mdp, learner: TabularLearner, objective: Objective): Trainee {
  let latest: { table: StationaryTable; risk: number } | undefined;
  return {
    learner,
    goal: objective.description,
    assess() {
      const table = learnedTable(mdp, learner);
      if (!latest || !isDeepStrictEqual(table, latest.table))
        latest = { table, risk: provedReturn(() => objective.solve(table, QUICK)) };
      return { risk: latest.risk };
    },
    conclude() {
      const table = learnedTable(mdp, learner);
      const { estimate } = learner.metrics();
      const optimum = provedReturn(() => objective.solve());
      const risk = provedReturn(() => objective.solve(table));
      const comparison = compareWithNeutral(mdp, objective, table, risk);
      const { own, neutral } = comparison;
      return {
        policy: policyLines(mdp, table),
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
        sections: async (history) =>
          (await import("./sections.js")).sectionsOf(mdp, objective, comparison, optimum, history),
      };
    },
  };
}
