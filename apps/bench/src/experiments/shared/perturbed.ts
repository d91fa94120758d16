/** Scores in environments that differ from the one a policy was trained in. */

import type { NeuralPolicy, PlayOptions } from "@ballast-rl/agents";
import { lanesOf, scorePolicy } from "@ballast-rl/agents/seams";
import type { Env, Random } from "@ballast-rl/core-mdp";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import { loadEnv, type ParameterValues } from "@ballast-rl/envs";

/** A variant of a built-in environment. */
export interface Setting {
  readonly param?: ParameterValues;
  wrap?(env: Env): Env;
  /** Only a test has one. */
  readonly disturbance?: Pick<PlayOptions, "attack" | "pushEvery" | "noise">;
}

export interface Trial {
  readonly returns: readonly number[];
  /** Of each episode, if the environment has any. */
  readonly costs: readonly number[];
}

export interface Tester {
  play(setting: Setting): Trial;
  /** The mean return in each setting. */
  across(settings: readonly Setting[]): number[];
  /** The mean return over the settings. The default is the environment as it is. */
  mean(settings?: readonly Setting[]): number;
}

/** One setting for each value of each parameter, with the rest as in `usual`. */
export function sweep(
  values: Readonly<Record<string, readonly number[]>>,
  usual: ParameterValues = {},
): Setting[] {
  return Object.entries(values).flatMap(([name, list]) =>
    list.map((value) => ({ param: { ...usual, [name]: value } })),
  );
}

/** Every setting, and every arm of a seed, gets the same starts. */
export async function testerOf(
  policy: NeuralPolicy,
  envId: string,
  episodes: number,
  random: Random,
): Promise<Tester> {
  const factory = await loadEnv(envId);

  function play({ param, wrap = (env) => env, disturbance }: Setting): Trial {
    const make = (stream: Random): Env => wrap(factory(stream, param));
    const envs = lanesOf({ makeEnv: make, lanes: episodes }, episodes, random.split("test"));
    const stream = random.split("evaluation");
    const { returns, costs } = scorePolicy(policy, envs, {
      ...disturbance,
      random: stream,
      episodes,
    });
    for (const env of envs) env.close?.();
    return { returns, costs };
  }

  const across: Tester["across"] = (settings) =>
    settings.map((setting) => meanOf(play(setting).returns));
  return { play, across, mean: (settings = [{}]) => meanOf(across(settings)) };
}
