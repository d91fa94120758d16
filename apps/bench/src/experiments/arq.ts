import { evaluateNominal, learnedTable, mdpEnv } from "@ballast-rl/core-mdp";
import { cliffWalking, frozenLake } from "@ballast-rl/core-mdp/domains";
import {
  arqLearning,
  prqLearning,
  qLearning,
  robustQLearning,
  withRandomActions,
} from "@ballast-rl/rmdp-ambiguity/arq";
import type { Claim, Experiment } from "./shared/claims.js";
import { HWANG } from "./shared/papers.js";

const ROBUST = { ARQ: arqLearning, PRQ: prqLearning };
const BASELINES = { "Q-learning": qLearning, "Robust-Q": robustQLearning };
const ARMS: Record<string, typeof qLearning> = { ...BASELINES, ...ROBUST };
const GRIDS = {
  CliffWalking: { model: () => cliffWalking.model(), episodes: 1000 },
  FrozenLake: { model: () => frozenLake.model({ side: 8, slip: 0 }), episodes: 4000 },
};
const PERCENTAGES = [0, 10, 20, 30];
const horizon = 500;

const returnWith = (percentage: number): string => `Return with ${percentage}% random actions`;

function onTheCliff(
  arm: string,
  percentage: number,
  text: string,
  range: Pick<Claim, "above" | "below">,
): Claim {
  return {
    text: `CliffWalking: ${arm} ${text}`,
    quantity: returnWith(percentage),
    of: (score) => score("CliffWalking", arm, `random${percentage}`),
    ...range,
  };
}

export default {
  title: "ARQ- and PRQ-learning",
  source: `${HWANG}, figure 2`,
  tasks: { CliffWalking: Object.keys(ARMS), FrozenLake: Object.keys(ARMS) },
  seeds: 5,
  metrics: Object.fromEntries(
    PERCENTAGES.map((percentage) => [`random${percentage}`, returnWith(percentage)]),
  ),
  run({ task, arm }, random) {
    const { model, episodes } = GRIDS[task as keyof typeof GRIDS];
    const mdp = model();
    const learner = ARMS[arm](mdpEnv(mdp, random), { horizon, explorationEpisodes: episodes / 2 });
    while (learner.metrics().episodes < episodes) learner.advanceTo(learner.steps + 1);
    const policy = learnedTable(mdp, learner);
    return Object.fromEntries(
      PERCENTAGES.map((percentage) => [
        `random${percentage}`,
        evaluateNominal(mdp, withRandomActions(mdp, policy, percentage / 100), { horizon }).return,
      ]),
    );
  },
  claims: [
    ...Object.keys(ROBUST).flatMap((arm) => [
      onTheCliff(arm, 0, "pays a few steps more than the shortest path's 13", {
        above: -20,
        below: -14,
      }),
      onTheCliff(arm, 20, "holds up under random actions", { above: -45 }),
    ]),
    ...Object.keys(BASELINES).map((arm) =>
      onTheCliff(arm, 20, "walks the edge, and suffers for it", { below: -75 }),
    ),
  ],
  deviations: [
    "The paper has plots and no table, so the thresholds are ours. They were set from a trial of another implementation. FrozenLake separates the methods weakly, and has none.",
    "R is 0.2. Exploration, which the paper does not state, falls from 1 to 0.1 over the first half of the episodes, and one batch is replayed after each step.",
    "Episodes end after 500 steps. Policies are evaluated exactly and without discount, in place of 100 test episodes.",
    "The pessimist's target has the discount that equation 21 omits.",
    "As in Gymnasium, the cliff's cells are not states: a fall costs 100 and leads to the start.",
  ],
} satisfies Experiment;
