import type { Mdp, OpenedModel, Random } from "@ballast-rl/core-mdp";
import { omitOptions } from "@ballast-rl/core-mdp/options";
import {
  type ConstrainedLearner,
  type RcPgOptions,
  rcActorCritic,
  rcPolicyGradient,
} from "@ballast-rl/rmdp-ambiguity/constrained";
import { rcAcSchema, rcPgSchema } from "@ballast-rl/rmdp-ambiguity/internal";
import type { Trainee, TrainMethod } from "../method.js";
import { method } from "../tabular/method.js";
import { type ProblemOptions, problemEntries, problemOf } from "./problem.js";
import { constrainedTrainee } from "./trainee.js";

const STEPS = 6e6;
const REPLACED = ["costs", "ambiguity", "random"] as const;

function preparing(
  create: (mdp: Mdp, options: RcPgOptions) => ConstrainedLearner,
): (world: OpenedModel, options: ProblemOptions, random: Random) => Promise<Trainee> {
  return async (world, options, random) => {
    const problem = await problemOf(world, options);
    const { unsafe: _unsafe, ambiguity, radius, ...settings } = options;
    const learner = create(world.mdp, { ...settings, ...problem, random });
    const where = radius > 0 ? `in the worst case of ${ambiguity} radius ${radius}` : "";
    return constrainedTrainee(world.mdp, learner, problem, where);
  };
}

export const CONSTRAINED_METHODS: Readonly<Record<string, TrainMethod>> = {
  "rc-pg": method(
    "Policy gradient for the worst-case return, within a budget on the worst-case cost",
    STEPS,
    { ...problemEntries, ...omitOptions(rcPgSchema, REPLACED) },
    preparing(rcPolicyGradient),
  ),
  "rc-ac": method(
    "Actor-critic for the worst-case return, within a budget on the worst-case cost",
    STEPS,
    { ...problemEntries, ...omitOptions(rcAcSchema, REPLACED) },
    preparing(rcActorCritic),
  ),
};
