import {
  defineMethod,
  type Mdp,
  type MdpEnv,
  mdpEnv,
  modelSource,
  type Random,
} from "@ballast-rl/core-mdp";
import { omitOptions } from "@ballast-rl/core-mdp/options";
import { naturalActorCriticOptions, robustNaturalActorCritic } from "./actor-critic.js";
import { batchQLearning, batchQOptions } from "./batch-q.js";
import { averageRewardRun } from "./evaluation.js";
import { multilevelQLearning, multilevelQOptions } from "./multilevel-q.js";

const common = {
  paper: {
    authors: "Roch, Atia and Wang",
    title:
      "A Reduction Framework for Distributionally Robust Reinforcement Learning under Average Reward",
  },
  supports: "Average reward",
  learnsFrom: modelSource,
};

/** Nature may lead to any state, so episodes start anywhere and all states are learned. */
function envOf(mdp: Mdp, random: Random): MdpEnv {
  return mdpEnv({ ...mdp, initial: undefined }, random.split("env"));
}

export const averageMlmcQMethod = defineMethod({
  name: "average-mlmc-q",
  description: "Multilevel Monte Carlo Q-learning for the worst-case average reward",
  ...common,
  options: omitOptions(multilevelQOptions, ["random"]),
  preset: () => ({ steps: 5e6, options: {} }),
  create({ mdp, random }, settings) {
    const learner = multilevelQLearning(envOf(mdp, random), { ...settings, random });
    return averageRewardRun(mdp, learner, settings);
  },
});

export const averageBatchQMethod = defineMethod({
  name: "average-batch-q",
  description: "Mini-batch Q-learning for the worst-case average reward",
  ...common,
  options: omitOptions(batchQOptions, ["behaviour", "random"]),
  preset: () => ({ steps: 5e6, options: {} }),
  create({ mdp, random }, settings) {
    const learner = batchQLearning(envOf(mdp, random), { ...settings, random });
    return averageRewardRun(mdp, learner, settings);
  },
});

export const robustNacMethod = defineMethod({
  name: "robust-nac",
  description: "Linear natural actor-critic for the worst-case average reward",
  ...common,
  options: omitOptions(naturalActorCriticOptions, ["stateFeatures", "actionFeatures", "random"]),
  preset: () => ({ steps: 2e6, options: {} }),
  create({ mdp, random }, settings) {
    const learner = robustNaturalActorCritic(envOf(mdp, random), { ...settings, random });
    // Its own ball allows negative probabilities, so has no true gain. This one lies inside it.
    const { radius } = settings;
    return averageRewardRun(mdp, learner, { ambiguity: "l1", radius, support: "all" });
  },
});
