import type { Dataset } from "@ballast-rl/offline-mbrl";
import { collected } from "../../data/collect.js";

export const PENDULUM = "Pendulum-v1";

/** What `ballast data collect` makes, from a SAC agent of the seed's own. */
export const pendulumLog = (quality: "medium" | "medium-replay", seed: number): Promise<Dataset> =>
  collected({ env: PENDULUM, quality, steps: 2000, trainSteps: 10_000, seed });
