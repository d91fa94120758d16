import { ddpg, dqn, type MethodName, mpo, ppo, presetFor, sac, td3 } from "@ballast-rl/agents";
import {
  ddpgOptions,
  dqnOptions,
  mpoOptions,
  ppoOptions,
  sacOptions,
  td3Options,
} from "@ballast-rl/agents/seams";
import type { Declarations } from "@ballast-rl/core-mdp/options";
import { envsOf } from "../../simulators/streams.js";
import { envsEntry, type NeuralMethod } from "./method.js";

const OFF_POLICY = { dqn, sac, td3, ddpg, mpo };

/** A base learner's preset, with its count of environments among the options. */
export function basePreset(name: MethodName, envId: string): ReturnType<NeuralMethod["preset"]> {
  const { steps, envs, options } = presetFor(name, envId);
  return { steps, options: { ...options, ...(envs && { envs }) } };
}

function base(name: MethodName, description: string, entries: Declarations): NeuralMethod {
  return {
    description,
    entries,
    preset: (envId) => basePreset(name, envId),
    create(nn, make, { envs, ...options }, random) {
      const all = envsOf(make, envs, random);
      const seeded = { ...options, random: random.split("learner") };
      return name === "ppo" ? ppo(nn, all, seeded) : OFF_POLICY[name](nn, all[0], seeded);
    },
  };
}

export const BASE_LEARNERS: Readonly<Record<MethodName, NeuralMethod>> = {
  dqn: base("dqn", "DQN or Double DQN, for discrete actions", dqnOptions),
  ppo: base("ppo", "Proximal policy optimisation, for any actions, with or without an LSTM", {
    ...ppoOptions,
    envs: envsEntry,
  }),
  sac: base("sac", "Soft actor-critic, for continuous actions", sacOptions),
  td3: base("td3", "Twin delayed DDPG, for continuous actions", td3Options),
  ddpg: base("ddpg", "Deep deterministic policy gradient, for continuous actions", ddpgOptions),
  mpo: base("mpo", "Maximum a posteriori policy optimisation, for continuous actions", mpoOptions),
};
