import { formatNumber } from "../format.js";
import type { Mdp } from "../mdp/mdp.js";
import type { StationaryTable } from "../mdp/policy-table.js";
import type { Conclusion } from "../method/source.js";
import { provedReturn } from "../solve/attempt.js";
import { evaluateNominal, solveNominal } from "../solve/nominal.js";
import type { Metrics, TabularLearner } from "./learner.js";
import { type ModelDetails, policyBlock, type ReportSection } from "./sections.js";

/** A tabular learner, with an exact evaluation of its policy in the model that it samples. */
export interface TabularRun {
  readonly learner: TabularLearner;
  /** What is being optimised, in words, unless the method's own `goal` says. */
  readonly goal?: string;
  /** How the present policy really does. It joins each line of metrics. */
  assess(policy: StationaryTable): Metrics;
  /** Evaluates the final policy, and gives the body of its report. */
  conclude(
    policy: StationaryTable,
  ): Omit<Conclusion, "policy" | "details"> & Pick<ModelDetails, "sections">;
}

/** The default evaluation: the exact expected return, beside the optimal one. */
export function expectedReturnRun(mdp: Mdp, learner: TabularLearner, discount: number): TabularRun {
  // Undiscounted, an early policy may never terminate, which leaves a gap in the curve.
  const returnOf = (policy: StationaryTable): number =>
    provedReturn(() => evaluateNominal(mdp, policy, { discount }));
  return {
    learner,
    goal: `The best return at discount ${discount}`,
    assess: (policy) => ({ return: returnOf(policy) }),
    conclude(policy) {
      const finalReturn = returnOf(policy);
      const optimum = provedReturn(() => solveNominal(mdp, { discount }));
      return {
        finalReturn,
        fields: { optimum },
        figures: [
          ["Return of the policy", formatNumber(finalReturn)],
          ["The best possible", formatNumber(optimum)],
        ],
        sections: [
          learningSection("Return", "return", { "The best possible": optimum }),
          { title: "The policy", blocks: [policyBlock(mdp, policy)] },
        ],
      };
    },
  };
}

/**
 * The learning curve of a metric that `assess` computes exactly, beside any `estimate` of the learner's.
 *
 * @param levels - Reference levels, by name.
 * @param focus - Points far further from this level than the others are not drawn.
 */
export function learningSection(
  yLabel: string,
  metric: string,
  levels: Readonly<Record<string, number>>,
  focus?: number,
): ReportSection {
  const metrics = { [metric]: "The policy so far, exact", estimate: "The learner's own estimate" };
  return {
    title: "How it learned",
    blocks: [
      "The exact figures come from the model. A learner's own estimate carries no guarantee.",
      { kind: "curves", yLabel, metrics, levels, ...(focus !== undefined && { focus }) },
    ],
  };
}
