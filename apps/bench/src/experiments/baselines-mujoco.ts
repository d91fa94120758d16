import { METRICS, reaches, runPreset } from "./shared/baselines.js";
import type { Experiment } from "./shared/claims.js";

export default {
  title: "The base learners on MuJoCo",
  source: "Returns at which a learner is a credible baseline for the robust methods",
  tasks: { "Hopper-v5": ["PPO"], "HalfCheetah-v5": ["SAC"] },
  seeds: 3,
  metrics: METRICS,
  run: runPreset,
  claims: [reaches("Hopper-v5", "PPO", 2000), reaches("HalfCheetah-v5", "SAC", 4000)],
  deviations: [
    "The settings are our presets. SAC's batches are of 128 rather than 256, at a learning rate of 7e-4.",
  ],
} satisfies Experiment;
