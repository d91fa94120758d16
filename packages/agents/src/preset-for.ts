import type { DqnOptions } from "./dqn/options.js";
import { dqnPreset } from "./dqn/preset.js";
import { type MpoOptions, mpoPreset } from "./mpo/options.js";
import type { PpoOptions } from "./ppo/options.js";
import { ppoPreset } from "./ppo/preset.js";
import { type SacOptions, sacPreset } from "./sac/options.js";
import { type DdpgOptions, type Td3Options, td3Preset } from "./td3/options.js";

export interface OptionsByMethod {
  dqn: DqnOptions;
  ppo: PpoOptions;
  sac: SacOptions;
  td3: Td3Options;
  ddpg: DdpgOptions;
  mpo: MpoOptions;
}

export type MethodName = keyof OptionsByMethod;

/** Settings that suit a built-in task. A later release may improve them. */
export interface Preset<Method extends MethodName = MethodName> {
  readonly steps: number;
  /** How many environments PPO steps together. */
  readonly envs?: number;
  readonly options: Omit<OptionsByMethod[Method], "random">;
}

const PRESETS = {
  dqn: dqnPreset,
  ppo: ppoPreset,
  sac: sacPreset,
  td3: td3Preset,
  ddpg: td3Preset,
  mpo: mpoPreset,
};

/**
 * A base learner's preset for a built-in environment, with the steps and the environments that it needs.
 *
 * @example
 * const { steps } = presetFor("sac", "Pendulum-v1");
 * await train(sac(nn, env, { random }), { steps });
 */
export function presetFor<Method extends MethodName>(method: Method, id: string): Preset<Method> {
  const preset = PRESETS[method]({ id });
  const { envs, ...options }: { envs?: number } = preset.options;
  return { steps: preset.steps, ...(envs && { envs }), options } as Preset<Method>;
}
