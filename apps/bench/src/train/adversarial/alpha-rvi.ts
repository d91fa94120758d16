import { evaluateNominal, type StationaryTable, solveNominal } from "@ballast-rl/core-mdp";
import { findPair } from "@ballast-rl/core-mdp/bellman";
import { formatNumber } from "@ballast-rl/core-mdp/format";
import { oneOf, option } from "@ballast-rl/core-mdp/options";
import { rviEntries } from "@ballast-rl/marl-adversarial/internal";
import { alphaRvi } from "@ballast-rl/marl-adversarial/reward-preserving";
import { paragraph, section } from "@ballast-rl/report/blocks";
import {
  type AmbiguitySet,
  contaminationSet,
  evaluateRobust,
  klBall,
  l1Ball,
  type Radius,
} from "@ballast-rl/rmdp-ambiguity";
import { method } from "../tabular/method.js";
import { policyTable } from "../tabular/policy-table.js";
import { tabularTrainee } from "../tabular/trainee.js";

const BALLS = { l1: l1Ball, kl: klBall, contamination: contaminationSet };
const SWEEPS = 20_000;

const schema = {
  ...rviEntries,
  radius: option(rviEntries.radius, 0.5, "the largest magnitude of an attack"),
  ambiguity: option(
    oneOf(["l1", "kl", "contamination"]),
    "l1",
    "the ball that an attack stays in: l1, kl or contamination",
  ),
  support: option(
    oneOf(["nominal", "listed", "all"]),
    "nominal",
    "the successors that it may use: nominal, listed or all",
  ),
};

export const ALPHA_RVI = method(
  "Robust value iteration under attacks that leave a share of each value; its steps are sweeps",
  SWEEPS,
  schema,
  ({ mdp }, { ambiguity, support, ...options }) => {
    const { discount, alpha, radius } = options;
    const attack = (radii: Radius): AmbiguitySet => BALLS[ambiguity](radii, { support });
    const planner = alphaRvi(mdp, { ...options, attack });
    const returnUnder = (policy: StationaryTable, radii: Radius): number =>
      evaluateRobust(mdp, policy, { discount, ambiguity: attack(radii) }).return;

    return tabularTrainee(mdp, planner, {
      goal: `The best return at discount ${discount}, under ${ambiguity} attacks of up to ${radius} that leave ${alpha} of what they could take`,
      discount,
      assess: (policy) => ({ attackedReturn: returnUnder(policy, planner.magnitudes()) }),
      conclude(policy, nominalReturn) {
        const magnitudes = planner.magnitudes();
        const [attackedReturn, worstReturn] = [
          returnUnder(policy, magnitudes),
          returnUnder(policy, radius),
        ];
        const robustPolicyReturn = evaluateNominal(mdp, planner.table(planner.levels.worst), {
          discount,
        }).return;
        const optimum = solveNominal(mdp, { discount }).return;
        const magnitudeAt = (state: number): number =>
          policy.kind === "deterministic"
            ? (magnitudes[findPair(mdp, state, policy.actions[state])] ?? 0)
            : 0;
        return {
          fields: {
            attackedReturn,
            worstReturn,
            robustPolicyReturn,
            optimum,
            ...planner.metrics(),
          },
          figures: [
            ["Return if undisturbed", formatNumber(nominalReturn, 4)],
            ["Under the attacks that it planned for", formatNumber(attackedReturn, 4)],
            ["Under the largest attacks", formatNumber(worstReturn, 4)],
            ["The fully robust policy's, undisturbed", formatNumber(robustPolicyReturn, 4)],
          ],
          async sections(history) {
            const { learningCurve } = await import("../tabular/learning-curve.js");
            const names = {
              return: "Undisturbed",
              attackedReturn: "Under the attacks of that sweep",
            };
            return [
              section(
                "Planning",
                paragraph("Each return is computed exactly in the model."),
                learningCurve(history, "Return", names, ["The best if undisturbed", optimum]),
              ),
              section(
                "The policy",
                policyTable(mdp, policy, (state) => ({
                  "The attack's magnitude": magnitudeAt(state),
                })),
              ),
            ];
          },
        };
      },
    });
  },
);
