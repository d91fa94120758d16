/** What the offline experiments learn from. */
import type { Random, StationaryPolicy } from "@ballast-rl/core-mdp";
import { loadEnv } from "@ballast-rl/envs";
import { collectDataset, type Dataset } from "@ballast-rl/offline-mbrl";
import { collected } from "../../data/collect.js";

export const HOPPER = "Hopper-v5";

/** What `ballast data collect` makes. All seeds share it, as they would D4RL's. */
export const hopperLog = (): Promise<Dataset> =>
  collected({ env: HOPPER, quality: "medium", method: "ppo", steps: 200_000, seed: 0 });

export const OWN_DATA =
  "The data is 200,000 steps of our own medium PPO agent on Hopper-v5, not D4RL's.";

export const PENDULUM = "Pendulum-v1";

/** What `ballast data collect` makes, from a SAC agent of the seed's own. */
export const pendulumLog = (quality: "medium" | "medium-replay", seed: number): Promise<Dataset> =>
  collected({ env: PENDULUM, quality, steps: 2000, trainSteps: 10_000, seed });

export const POLE = "CartPole-v0";
export const POLE_LOG_DEVIATION =
  "The log has 100,000 steps of a linear controller, with 30% of its actions replaced at random. Learners have our small preset.";

const GAINS = [0.1, 0.3, 5, 1];
const controller: StationaryPolicy<number | ArrayLike<number>, number> = {
  kind: "stationary",
  randomized: false,
  act: (state) =>
    Number(GAINS.reduce((push, gain, i) => push + gain * (state as number[])[i], 0) > 0),
};

export async function poleLog(random: Random): Promise<Dataset> {
  return collectDataset((await loadEnv(POLE))(random.split("logged")), {
    steps: 100_000,
    policy: controller,
    randomActions: 0.3,
    random: random.split("log"),
  });
}
