import type { NeuralPolicy } from "@ballast-rl/agents";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import { beats, type Claim, type Experiment } from "./shared/claims.js";
import { PENDULUM, pendulumLog } from "./shared/data-sets.js";
import { type OfflineRecipe, trainedOffline } from "./shared/offline.js";
import { testerOf } from "./shared/perturbed.js";

const penalty = 2;
const EQUATION = "MOMBO by Equation 1";
const ARMS: Record<string, OfflineRecipe> = {
  MOMBO: { method: "mombo", options: { penalty } },
  [EQUATION]: { method: "mombo", options: { penalty, target: "paper" } },
  MOBILE: { method: "mobile", options: { penalty } },
  MOPO: { method: "mopo", options: { penalty } },
};

const matchesMobile = (arm: string): Claim => ({
  ...beats(PENDULUM, arm, "MOBILE", "final", `${arm} ends no more than 20 below MOBILE`),
  above: -20,
});

export default {
  title: "MOMBO on Pendulum",
  source:
    'Akgül, Haußmann and Kandemir, "Deterministic Uncertainty Propagation for Improved Model-Based Offline Reinforcement Learning", Table 1',
  tasks: { [PENDULUM]: Object.keys(ARMS) },
  seeds: 5,
  metrics: { final: "Final return", area: "Mean return after each tenth of training" },
  async run({ arm, seed }, random) {
    const policies: NeuralPolicy[] = [];
    const data = await pendulumLog("medium-replay", seed);
    await trainedOffline(data, ARMS[arm], random, (learner) => policies.push(learner.policy()));
    const curve: number[] = [];
    for (const policy of policies)
      curve.push((await testerOf(policy, PENDULUM, 100, random)).mean());
    return { final: curve[curve.length - 1], area: meanOf(curve) };
  },
  claims: [
    ...["MOMBO", EQUATION].map(matchesMobile),
    beats(PENDULUM, "MOMBO", "MOBILE", "area", "MOMBO learns sooner than MOBILE"),
    beats(PENDULUM, "MOMBO", "MOPO", "area", "It learns sooner than MOPO"),
  ],
  deviations: [
    "The data is a medium-replay set of Pendulum, not D4RL's. Learners have our small preset, with β = 2 for all and no clamp on targets.",
  ],
} satisfies Experiment;
