import type { NeuralLearner, NeuralPolicy } from "@ballast-rl/agents";
import { variationOptions } from "@ballast-rl/agents/internal";
import { type Env, type Random, train } from "@ballast-rl/core-mdp";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import { loadEnv } from "@ballast-rl/envs";
import { createRuntime } from "@ballast-rl/nn";
import type { Config } from "../../train/config.js";
import { createVaried, type NeuralMethod } from "../../train/neural/method.js";
import type { Setting } from "./perturbed.js";

/** A method, and the options that differ from its preset. */
export interface Recipe extends Pick<Config, "options"> {
  readonly method: NeuralMethod;
}

type Changes = Pick<Config, "steps" | "options"> & Omit<Setting, "disturbance">;

/** A method's learner with its preset and some changes to it, as `ballast train` makes it. */
export async function learnerOf(
  method: NeuralMethod,
  envId: string,
  random: Random,
  changes: Changes = {},
): Promise<NeuralLearner> {
  const { param, wrap = (env) => env } = changes;
  const options = parseOptions(
    { ...method.entries, ...variationOptions },
    {
      ...method.preset(envId, changes).options,
      ...changes.options,
    },
  );
  const factory = await loadEnv(envId);
  const make = (stream: Random): Env => wrap(factory(stream, param));
  return createVaried(method, await createRuntime(), make, options, random);
}

export async function trainedPolicy(
  method: NeuralMethod,
  envId: string,
  random: Random,
  changes: Changes = {},
): Promise<NeuralPolicy> {
  const learner = await learnerOf(method, envId, random, changes);
  await train(learner, { steps: changes.steps ?? method.preset(envId, changes).steps });
  return learner.policy();
}
