import type { Mdp, Metrics, StationaryTable } from "@ballast-rl/core-mdp";
import { describeChoice } from "@ballast-rl/core-mdp";
import type { Content } from "@ballast-rl/report/blocks";
import { paragraph, section } from "@ballast-rl/report/blocks";
import { COLOURS, lineChart } from "@ballast-rl/report/charts";
import { learningCurve } from "../tabular/learning-curve.js";
import { policyTable } from "../tabular/policy-table.js";

interface Findings {
  readonly mdp: Mdp;
  readonly policy: StationaryTable;
  readonly nominalPolicy: StationaryTable;
  readonly perturbed: readonly Record<"chance" | "return" | "nominalPolicyReturn", number>[];
  readonly optimum: number;
  /** Where the learner fears to be sent from each state, if it fears anything. */
  readonly worst: Int32Array | undefined;
}

export function sectionsOf(findings: Findings, history: readonly Metrics[]): Content {
  const { mdp, policy, nominalPolicy, perturbed, optimum, worst } = findings;
  return [
    section(
      "If some actions are random",
      paragraph("Each point is exact, from the model. The learner was not trained on this test."),
      lineChart({
        xLabel: "Chance of a random action",
        yLabel: "Return",
        series: [
          {
            name: "Learned policy",
            colour: COLOURS.blue,
            points: perturbed.map((at) => [at.chance, at.return]),
          },
          {
            name: "Nominal optimum",
            colour: COLOURS.orange,
            points: perturbed.map((at) => [at.chance, at.nominalPolicyReturn]),
          },
        ],
      }),
    ),
    section(
      "How it learned",
      paragraph("The learner's estimate carries no guarantee."),
      learningCurve(
        history,
        worst ? "Worst-case return" : "Return",
        { robustReturn: "The policy so far, exact", estimate: "The learner's own estimate" },
        ["The best possible", optimum],
      ),
    ),
    section(
      "The policy",
      worst && paragraph("The worst neighbour is where the learner believes nature would send it."),
      policyTable(mdp, policy, (state) => ({
        "Nominal optimum": describeChoice(mdp, nominalPolicy, state),
        ...(worst && { "Worst neighbour": mdp.stateIds[worst[state]] ?? "–" }),
      })),
    ),
  ];
}
