import type { Random, StationaryPolicy } from "@ballast-rl/core-mdp";
import { loadEnv } from "@ballast-rl/envs";
import { collectDataset, type Dataset } from "@ballast-rl/offline-mbrl";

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
