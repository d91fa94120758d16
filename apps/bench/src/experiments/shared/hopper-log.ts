import type { Dataset } from "@ballast-rl/offline-mbrl";
import { collected } from "../../data/collect.js";

export const HOPPER = "Hopper-v5";

/** What `ballast data collect` makes. All seeds share it, as they would D4RL's. */
export const hopperLog = (): Promise<Dataset> =>
  collected({ env: HOPPER, quality: "medium", method: "ppo", steps: 200_000, seed: 0 });

export const OWN_DATA =
  "The data is 200,000 steps of our own medium PPO agent on Hopper-v5, not D4RL's.";
