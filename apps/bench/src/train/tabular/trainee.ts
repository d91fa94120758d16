import {
  evaluateNominal,
  learnedTable,
  type Mdp,
  type Metrics,
  policyLines,
  type StationaryTable,
  type TabularLearner,
} from "@ballast-rl/core-mdp";
import type { Conclusion, Trainee } from "../method.js";

/** What a family of methods adds to the judging of a policy. */
export interface Judge {
  readonly goal: string;
  readonly discount: number;
  assess?(policy: StationaryTable): Metrics;
  conclude(
    policy: StationaryTable,
    nominalReturn: number,
  ): Omit<Conclusion, "policy" | "finalReturn">;
}

/** A tabular learner whose policy is scored exactly, by its discounted return in the model. */
export function tabularTrainee(mdp: Mdp, learner: TabularLearner, judge: Judge): Trainee {
  const { goal, discount } = judge;
  const returnOf = (policy: StationaryTable): number =>
    evaluateNominal(mdp, policy, { discount }).return;
  return {
    learner,
    goal,
    assess() {
      const policy = learnedTable(mdp, learner);
      return { return: returnOf(policy), ...judge.assess?.(policy) };
    },
    conclude() {
      const policy = learnedTable(mdp, learner);
      const finalReturn = returnOf(policy);
      return {
        policy: policyLines(mdp, policy),
        finalReturn,
        ...judge.conclude(policy, finalReturn),
      };
    },
  };
}
