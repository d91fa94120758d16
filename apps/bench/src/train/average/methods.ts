import { type Mdp, type MdpEnv, mdpEnv, type Random } from "@ballast-rl/core-mdp";
import { omitOptions } from "@ballast-rl/core-mdp/options";
import {
  batchQLearning,
  multilevelQLearning,
  robustNaturalActorCritic,
} from "@ballast-rl/rmdp-ambiguity/average-reward";
import {
  batchQSchema,
  multilevelQSchema,
  naturalActorCriticSchema,
} from "@ballast-rl/rmdp-ambiguity/internal";
import type { TrainMethod } from "../method.js";
import { method } from "../tabular/method.js";
import { averageTrainee } from "./trainee.js";

/** Nature may send play to any state, so episodes start anywhere and all states are learned. */
function envOf(mdp: Mdp, random: Random): MdpEnv {
  return mdpEnv({ ...mdp, initial: undefined }, random.split("env"));
}

export const AVERAGE_METHODS: Readonly<Record<string, TrainMethod>> = {
  "average-mlmc-q": method(
    "Multilevel Q-learning for the worst-case reward per step",
    5e6,
    omitOptions(multilevelQSchema, ["random"]),
    ({ mdp }, options, random) =>
      averageTrainee(mdp, multilevelQLearning(envOf(mdp, random), { ...options, random }), options),
  ),

  "average-batch-q": method(
    "Mini-batch Q-learning for the worst-case reward per step",
    5e6,
    omitOptions(batchQSchema, ["behaviour", "random"]),
    ({ mdp }, options, random) =>
      averageTrainee(mdp, batchQLearning(envOf(mdp, random), { ...options, random }), options),
  ),

  "robust-nac": method(
    "Linear natural actor-critic for the worst-case reward per step",
    2e6,
    omitOptions(naturalActorCriticSchema, ["stateFeatures", "actionFeatures", "random"]),
    ({ mdp }, options, random) =>
      averageTrainee(
        mdp,
        robustNaturalActorCritic(envOf(mdp, random), { ...options, random }),
        // Its own ball allows negative probabilities, so has no true gain. This one lies inside it.
        { ambiguity: "l1", radius: options.radius, support: "all" },
      ),
  ),
};
