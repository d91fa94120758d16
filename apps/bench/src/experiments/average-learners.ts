import { learnedTable, mdpEnv } from "@ballast-rl/core-mdp";
import {
  batchQLearning,
  multilevelQLearning,
  robustNaturalActorCritic,
  solveAverage,
} from "@ballast-rl/rmdp-ambiguity/average-reward";
import { BALLS, drawGarnet, GAP, GARNET_DEVIATION, gapOf } from "./shared/average-garnets.js";
import { beats, type Experiment, onEach, type ScoreLookup } from "./shared/claims.js";
import { ROCH } from "./shared/papers.js";

const STEPS = 3e6;
const discount = 0.9;
const [MULTILEVEL, BATCH, MYOPIC] = ["Multilevel Q", "Mini-batch Q", "Multilevel Q, γ = 0"];
const [ACTOR_CRITIC, NOMINAL] = ["Actor-critic", "Nominal policy"];
const ARMS = [MULTILEVEL, BATCH, MYOPIC, ACTOR_CRITIC, NOMINAL];

export default {
  title: "Model-free learners for the robust average reward",
  source: `${ROCH}, section 15 and figure 14`,
  tasks: onEach(Object.keys(BALLS), ARMS),
  seeds: 8,
  metrics: { gap: GAP },
  run({ task, arm }, random) {
    const [mdp, ball] = [drawGarnet(3, random), BALLS[task]];
    if (arm === NOMINAL) return { gap: gapOf(mdp, ball, solveAverage(mdp).policy) };
    const env = mdpEnv(mdp, random.split("env"));
    const options = { discount: arm === MYOPIC ? 0 : discount, random };
    const learner =
      arm === ACTOR_CRITIC
        ? robustNaturalActorCritic(env, options)
        : (arm === BATCH ? batchQLearning : multilevelQLearning)(env, { ...options, ...ball });
    learner.advanceTo(STEPS);
    return { gap: gapOf(mdp, ball, learnedTable(mdp, learner)) };
  },
  claims: Object.keys(BALLS).flatMap((task) => [
    ...[MULTILEVEL, BATCH].map((arm) => ({
      text: `${task}: ${arm}-learning ends within 0.01 of the best gain`,
      quantity: GAP,
      of: (score: ScoreLookup) => score(task, arm, "gap"),
      below: 0.01,
    })),
    beats(task, MYOPIC, MULTILEVEL, "gap", `${task}: a larger discount leaves a smaller gap`),
  ]),
  deviations: [
    GARNET_DEVIATION,
    "Each pair has three successors, the discount is 0.9, and a run takes 3 million samples. The paper's H³/ε⁵ sweeps are out of reach.",
    "Both Q-learners step at the rate 1/(1 + (1 − γ)n), after n visits to a pair. The multilevel one stops at level 8, and divides that level by its true probability.",
    "The paper shows curves, and the threshold of 0.01 is ours. The nominal policy meets it too, so it shows that the learners converge, not that robustness pays on these models.",
    "The paper does not run its actor-critic on a table, and claims nothing for it in these balls. It is shown with its own ball, of radius 0.02, beside the nominal policy for the average.",
  ],
} satisfies Experiment;
