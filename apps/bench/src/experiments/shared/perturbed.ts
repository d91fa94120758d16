/** Scores in environments that differ from the one a policy was trained in. */

import type { NeuralPolicy, PlayOptions } from "@ballast-rl/agents";
import { lanesOf, scorePolicy } from "@ballast-rl/agents/seams";
import { type Env, type Random, randomActions } from "@ballast-rl/core-mdp";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import { loadEnv, type ParameterValues } from "@ballast-rl/envs";

/** A variant of a built-in environment. */
export interface Variant {
  readonly param?: ParameterValues;
  wrap?(env: Env): Env;
  /** Only a test has one. */
  readonly disturbance?: Pick<PlayOptions, "attack" | "pushEvery" | "noise">;
}

export interface Rollouts {
  readonly returns: readonly number[];
  /** Of each episode, if the environment has any. */
  readonly costs: readonly number[];
}

export interface Tester {
  play(setting: Variant): Rollouts;
  /** The mean return in each setting. */
  across(settings: readonly Variant[]): number[];
  /** The mean return over the settings. The default is the environment as it is. */
  mean(settings?: readonly Variant[]): number;
}

/** One setting for each probability that an action is replaced at random. */
export function withRandomActions(probabilities: readonly number[]): Variant[] {
  return probabilities.map((probability) => ({ wrap: (env) => randomActions(env, probability) }));
}

/** One setting for each value of each parameter, with the rest as in `usual`. */
export function sweep(
  values: Readonly<Record<string, readonly number[]>>,
  usual: ParameterValues = {},
): Variant[] {
  return Object.entries(values).flatMap(([name, list]) =>
    list.map((value) => ({ param: { ...usual, [name]: value } })),
  );
}

export function meanReturn(...play: Parameters<typeof scorePolicy>): number {
  return meanOf(scorePolicy(...play).returns);
}

/** Every setting, and every arm of a seed, gets the same starts. */
export async function testerOf(
  policy: NeuralPolicy,
  envId: string,
  episodes: number,
  random: Random,
): Promise<Tester> {
  const factory = await loadEnv(envId);

  function play({ param, wrap = (env) => env, disturbance }: Variant): Rollouts {
    const make = (stream: Random): Env => wrap(factory(stream, param));
    const envs = lanesOf({ makeEnv: make, lanes: episodes }, episodes, random.split("test"));
    const options = { ...disturbance, random: random.split("evaluation"), episodes };
    const { returns, costs } = scorePolicy(policy, envs, options);
    for (const env of envs) env.close?.();
    return { returns, costs };
  }

  const across: Tester["across"] = (settings) =>
    settings.map((setting) => meanOf(play(setting).returns));
  return { play, across, mean: (settings = [{}]) => meanOf(across(settings)) };
}
