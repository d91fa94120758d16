import { METRICS, reaches, runPreset } from "./shared/baselines.js";
import type { Experiment } from "./shared/claims.js";

const DISCRETE = ["PPO", "DQN"];
const CONTINUOUS = ["SAC", "TD3", "DDPG", "MPO"];

export default {
  title: "The base learners on classic control",
  source: "Gymnasium's threshold for CartPole-v1, and a return that only a swung-up pendulum earns",
  tasks: { "CartPole-v1": DISCRETE, "Pendulum-v1": CONTINUOUS },
  seeds: 5,
  metrics: METRICS,
  run: runPreset,
  claims: [
    ...DISCRETE.map((arm) => reaches("CartPole-v1", arm, 475)),
    ...CONTINUOUS.map((arm) => reaches("Pendulum-v1", arm, -200)),
  ],
  deviations: ["The settings are our presets, which were chosen on other seeds."],
} satisfies Experiment;
