import { InputError } from "@ballast-rl/core-mdp";
import type { Config } from "./config.js";
import type { OfflineTrainMethod, Problem, TrainMethod } from "./method.js";

/** Opens what the method learns from: the data set, or the environment. */
export function openProblem(
  method: TrainMethod | OfflineTrainMethod,
  config: Config,
): Promise<Problem> {
  const { env, data } = config;
  if ("openData" in method) {
    if (data !== undefined) return method.openData({ ...config, data });
    throw new InputError(
      `${config.method} learns from a fixed data set. Name one with --data, or make one with ballast data collect.`,
    );
  }
  if (data !== undefined)
    throw new InputError(
      `${config.method} learns from a simulator. For --data, use an offline method such as mobile, cql or bc.`,
    );
  if (env !== undefined) return method.open({ ...config, env });
  throw new InputError(
    "Name an --env: one from ballast list envs, a model file, or a module of your own.",
  );
}
