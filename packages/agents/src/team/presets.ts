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
/** Rewards are rare, and at a discount of 0.99 waiting costs too little to show in the values. */
const FORAGING = { lambda: 0.8, discount: 0.95 };
/** Where episodes are only ever truncated, as in spread, QMIX's values diverge at the faster defaults. */
const GENTLE = { lambda: 0.8, discount: 0.9, learningRate: 1e-3, targetRate: 0.02 };

/** A team takes this many times as long to learn against an adversary. */
const ADVERSARY_FACTOR = 2;

/**
 * A base learner's preset for an environment. The learning rate decays over its steps.
 *
 * @param hasAdversary - Whether the team trains against one, which doubles the steps.
 * @example
 * const { steps, envs } = teamPresetFor("qmix", "combat-3v3");
 */
export function teamPresetFor<Method extends TeamMethodName>(
  method: Method,
  envId = "",
  hasAdversary = false,
): TeamPreset<Method> {
  function lasting(usual: number, envs: number, options: object): TeamPreset<Method> {
    const steps = hasAdversary ? ADVERSARY_FACTOR * usual : usual;
    return { steps, envs, options: { ...options, decaySteps: steps } } as TeamPreset<Method>;
  }
  if (method === "mappo") return lasting(600_000, 16, { discount: 0.97 });
  if (method === "maddpg") return lasting(200_000, 8, { discount: 0.95 });
  if (envId.startsWith("combat-")) return lasting(200_000, 8, COMBAT);
  return lasting(300_000, 8, envId.startsWith("Foraging-") ? FORAGING : GENTLE);
}
