import { type MethodName, presetFor } from "@ballast-rl/agents";
import {
  ddpgMethod,
  dqnMethod,
  mpoMethod,
  ppoMethod,
  sacMethod,
  td3Method,
} from "@ballast-rl/agents/methods";
import type { Metrics, Random } from "@ballast-rl/core-mdp";
import { grouped } from "@ballast-rl/core-mdp/format";
import { loadEnv } from "@ballast-rl/envs";
import type { Claim, Job } from "./claims.js";
import { meanReturn } from "./perturbed.js";
import { type Recipe, trainedPolicy } from "./training.js";

const ARMS: Record<string, Recipe["method"]> = {
  DQN: dqnMethod,
  PPO: ppoMethod,
  SAC: sacMethod,
  TD3: td3Method,
  DDPG: ddpgMethod,
  MPO: mpoMethod,
};

export const METRICS = { return: "Mean return of the last policy, without exploration" };

/** Trains a base learner with its preset, as `ballast train` does. */
export async function runPreset({ task, arm }: Job, random: Random): Promise<Metrics> {
  const policy = await trainedPolicy(ARMS[arm], task, random);
  const make = await loadEnv(task);
  const evaluation = random.split("evaluation");
  return { return: meanReturn(policy, make(evaluation.split("env")), { random: evaluation }) };
}

export function reaches(task: string, arm: string, threshold: number): Claim {
  const { steps } = presetFor(arm.toLowerCase() as MethodName, task);
  return {
    text: `${arm} reaches ${threshold} on ${task} in ${grouped(steps)} steps`,
    quantity: "its return",
    of: (score) => score(task, arm, "return"),
    above: threshold,
  };
}
