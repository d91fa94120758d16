import type { NeuralLearner, NeuralPolicy } from "@ballast-rl/agents";
import type { SimulatorTypes } from "@ballast-rl/agents/seams";
import {
  type Choices,
  type Method,
  type OptionValues,
  type Random,
  type ResolvedMethod,
  resolveMethod,
  train,
} from "@ballast-rl/core-mdp";
import { loadEnv } from "@ballast-rl/envs";
import type { Variant } from "./perturbed.js";

/** A method, and the options that differ from its preset. */
export interface Recipe {
  readonly method: Method<SimulatorTypes>;
  readonly options?: OptionValues;
}

type Changes = Choices & Omit<Variant, "disturbance">;

/** A method's preset for a built-in task and some changes to it, as `ballast train` settles them. */
export async function resolvedOn(
  method: Recipe["method"],
  envId: string,
  { param, wrap = (env) => env, ...choices }: Changes = {},
): Promise<ResolvedMethod<SimulatorTypes>> {
  const factory = await loadEnv(envId);
  return resolveMethod(method, (stream) => wrap(factory(stream, param)), choices);
}

export async function learnerOf(
  resolved: ResolvedMethod<SimulatorTypes>,
  random: Random,
): Promise<NeuralLearner> {
  return (await resolved.start(random)).learner as NeuralLearner;
}

export async function trainedPolicy(
  method: Recipe["method"],
  envId: string,
  random: Random,
  changes: Changes = {},
): Promise<NeuralPolicy> {
  const resolved = await resolvedOn(method, envId, changes);
  const learner = await learnerOf(resolved, random);
  await train(learner, { steps: resolved.steps });
  return learner.policy();
}
