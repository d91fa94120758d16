import {
  defineMethod,
  evaluateNominal,
  type Mdp,
  modelSource,
  policyBlock,
  type StationaryTable,
  solveNominal,
  type TabularRun,
} from "@ballast-rl/core-mdp";
import { findPair } from "@ballast-rl/core-mdp/bellman";
import { formatNumber } from "@ballast-rl/core-mdp/format";
import { is, omitOptions, option } from "@ballast-rl/core-mdp/options";
import {
  type AmbiguitySet,
  evaluateRobust,
  namedBall,
  type Radius,
} from "@ballast-rl/rmdp-ambiguity";
import { type AlphaRvi, alphaRvi, alphaRviOptions } from "./planner.js";

export const alphaRviMethod = defineMethod({
  name: "alpha-rvi",
  description:
    "Robust value iteration under attacks that leave a share of each value; its steps are sweeps",
  paper: {
    authors: "Schott and others",
    title: "Reward-Preserving Attacks for Robust Reinforcement Learning",
  },
  supports: "Discounted rewards",
  learnsFrom: modelSource,
  options: {
    ...omitOptions(alphaRviOptions, ["attack"]),
    radius: option(is.nonNegative, 0.5, alphaRviOptions.radius.help),
    ambiguity: option(
      is.oneOf(["l1", "kl", "contamination"]),
      "l1",
      "Ambiguity set that an attack stays in: l1, kl or contamination.",
    ),
    support: option(
      is.oneOf(["nominal", "listed", "all"]),
      "nominal",
      "Next states that an attack may use: nominal, listed or all.",
    ),
  },
  preset: () => ({ steps: 20_000, options: {} }),
  goal: ({ discount, ambiguity, radius, alpha }) =>
    `The best return at discount ${discount}, under ${ambiguity} attacks of up to ${radius} that leave ${alpha} of what they could take`,
  create({ mdp }, { ambiguity, support, ...settings }) {
    const attack = (radii: Radius): AmbiguitySet => namedBall(ambiguity, radii, { support });
    return attackedRun(mdp, alphaRvi(mdp, { ...settings, attack }), attack, settings);
  },
});

const CURVES = { return: "Undisturbed", attackedReturn: "Under the attacks of that sweep" };

/** Evaluates the plan without an attack, under those that it planned for, and under the largest. */
function attackedRun(
  mdp: Mdp,
  planner: AlphaRvi,
  attack: (radii: Radius) => AmbiguitySet,
  { discount, radius }: Record<"discount" | "radius", number>,
): TabularRun {
  const returnOf = (policy: StationaryTable): number =>
    evaluateNominal(mdp, policy, { discount }).return;
  const returnUnder = (policy: StationaryTable, radii: Radius): number =>
    evaluateRobust(mdp, policy, { discount, ambiguity: attack(radii) }).return;
  return {
    learner: planner,
    assess: (policy) => ({
      return: returnOf(policy),
      attackedReturn: returnUnder(policy, planner.magnitudes()),
    }),
    conclude(policy) {
      const magnitudes = planner.magnitudes();
      const finalReturn = returnOf(policy);
      const attackedReturn = returnUnder(policy, magnitudes);
      const worstReturn = returnUnder(policy, radius);
      const robustPolicyReturn = returnOf(planner.table(planner.levels.worst));
      const optimum = solveNominal(mdp, { discount }).return;
      const levels = { "The best if undisturbed": optimum };
      const { actions } = planner.table();
      const table = policyBlock(mdp, policy, (state) => ({
        "The attack's magnitude": magnitudes[findPair(mdp, state, actions[state])] ?? 0,
      }));
      return {
        finalReturn,
        fields: { attackedReturn, worstReturn, robustPolicyReturn, optimum, ...planner.metrics() },
        figures: [
          ["Return if undisturbed", formatNumber(finalReturn, 4)],
          ["Under the attacks that it planned for", formatNumber(attackedReturn, 4)],
          ["Under the largest attacks", formatNumber(worstReturn, 4)],
          ["The fully robust policy's, undisturbed", formatNumber(robustPolicyReturn, 4)],
        ],
        sections: [
          {
            title: "Planning",
            blocks: [
              "Each return is computed exactly in the model.",
              { kind: "curves", yLabel: "Return", metrics: CURVES, levels },
            ],
          },
          { title: "The policy", blocks: [table] },
        ],
      };
    },
  };
}
