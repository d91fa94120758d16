import { type MdpEnv, mdpEnv } from "@ballast-rl/core-mdp";
import type { AmbiguitySet } from "@ballast-rl/rmdp-ambiguity";
import {
  type ArqLearner,
  type ArqOptions,
  adjacentSet,
  arqLearning,
  globalSet,
  prqLearning,
  qLearning,
  robustQLearning,
} from "@ballast-rl/rmdp-ambiguity/arq";
import { arqSchema, qLearningSchema } from "@ballast-rl/rmdp-ambiguity/internal";
import type { TrainMethod } from "../method.js";
import { method } from "../tabular/method.js";
import { arqTrainee } from "./trainee.js";

const STEPS = 300_000;

function robustMethod(
  description: string,
  create: (env: MdpEnv, options: ArqOptions) => ArqLearner,
  setOf: (radius: number) => AmbiguitySet,
  reach: string,
): TrainMethod {
  return method(description, STEPS, arqSchema, ({ mdp }, options, random) => {
    const { discount, radius } = options;
    const learner = create(mdpEnv(mdp, random), options);
    return arqTrainee(mdp, learner, {
      goal: `The best return at discount ${discount}, if with chance ${radius} each step leads to the worst ${reach}`,
      discount,
      ambiguity: setOf(radius),
      worstNeighbours: learner.worstNeighbours,
    });
  });
}

export const ARQ_METHODS: Readonly<Record<string, TrainMethod>> = {
  arq: robustMethod(
    "Q-learning against being knocked into a neighbouring state",
    arqLearning,
    adjacentSet,
    "neighbouring state",
  ),
  prq: robustMethod(
    "As arq, with a pessimistic second agent to find the neighbour",
    prqLearning,
    adjacentSet,
    "neighbouring state",
  ),
  "robust-q": robustMethod(
    "Q-learning against being moved to any state",
    robustQLearning,
    globalSet,
    "state of all",
  ),
  "q-learning": method(
    "Plain Q-learning with replay",
    STEPS,
    qLearningSchema,
    ({ mdp }, options, random) =>
      arqTrainee(mdp, qLearning(mdpEnv(mdp, random), options), {
        goal: `The best return at discount ${options.discount}`,
        discount: options.discount,
        ambiguity: adjacentSet(0),
      }),
  ),
};
