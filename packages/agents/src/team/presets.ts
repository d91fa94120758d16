import type { MaddpgOptions } from "../maddpg/options.js";
import type { MappoOptions } from "../mappo/options.js";
import type { QmixOptions, VdnOptions } from "../qmix/options.js";

export interface TeamOptionsByMethod {
  vdn: VdnOptions;
  qmix: QmixOptions;
  mappo: MappoOptions;
  maddpg: MaddpgOptions;
}

export type TeamMethodName = keyof TeamOptionsByMethod;

/** Settings that suit a built-in task for a team. A later release may improve them. */
export interface TeamPreset<Method extends TeamMethodName = TeamMethodName> {
  readonly steps: number;
  /** How many episodes are played side by side. */
  readonly envs: number;
  readonly options: Omit<TeamOptionsByMethod[Method], "random">;
}

const COMBAT = {
  lambda: 0.3,
  bufferEpisodes: 1000,
  explorationSteps: 20_000,
  finalExploration: 0.02,
};
/** Rewards are rare, and at a discount of 0.99 to wait costs too little to show in the values. */
const FORAGING = { lambda: 0.8, discount: 0.95 };
/** Where episodes are only ever cut short, as in spread, QMIX's values diverge at the faster defaults. */
const GENTLE = { lambda: 0.8, discount: 0.9, learningRate: 1e-3, targetRate: 0.02 };

/**
 * @example
 * const { steps, envs, options } = teamPresetFor("qmix", "combat-3v3");
 */
export function teamPresetFor<Method extends TeamMethodName>(
  method: Method,
  envId: string,
): TeamPreset<Method> {
  const lasting = (steps: number, envs: number, options: object): TeamPreset<Method> =>
    ({ steps, envs, options: { ...options, decaySteps: steps } }) as TeamPreset<Method>;
  if (method === "mappo") return lasting(600_000, 16, { discount: 0.97 });
  if (method === "maddpg") return lasting(200_000, 8, { discount: 0.95 });
  if (envId.startsWith("combat-")) return lasting(200_000, 8, COMBAT);
  return lasting(300_000, 8, envId.startsWith("Foraging-") ? FORAGING : GENTLE);
}
