import { actionDiffAttack, minQAttack, randomAttack } from "@ballast-rl/marl-adversarial";
import { beats, type Experiment } from "./shared/claims.js";
import { PENDULUM, pendulumLog } from "./shared/data-sets.js";
import { type OfflineRecipe, trainedOffline } from "./shared/offline.js";
import { sweep, testerOf } from "./shared/perturbed.js";

const TRUSTING = "MICRO at β = 0";
const ARMS: Record<string, OfflineRecipe> = {
  MICRO: { method: "micro", options: { successors: 3 } },
  [TRUSTING]: { method: "micro", options: { penalty: 0 } },
  MOBILE: { method: "mobile", options: { successors: 3 } },
};
const ATTACKS = [randomAttack, actionDiffAttack, minQAttack].flatMap((attack) =>
  [0.1, 0.2].map((epsilon) => ({ disturbance: { attack: attack({ epsilon }) } })),
);

export default {
  title: "MICRO on Pendulum",
  source:
    'Liu and others, "MICRO: Model-Based Offline Reinforcement Learning with a Conservative Bellman Operator", Table 1 and Figures 2 and 3',
  tasks: { [PENDULUM]: Object.keys(ARMS) },
  seeds: 5,
  metrics: {
    nominal: "Nominal return",
    gravity: "With 0.5, 1.25 and 1.5 times the gravity",
    attacked: "Under its three attacks, at 0.1 and 0.2 deviations",
    penalty: "The mean penalty on a target",
  },
  async run({ arm, seed }, random) {
    const data = await pendulumLog("medium-replay", seed);
    const learner = await trainedOffline(data, ARMS[arm], random);
    const test = await testerOf(learner.policy(), PENDULUM, 50, random);
    return {
      nominal: test.mean(),
      gravity: test.mean(sweep({ gravity: [5, 12.5, 15] })),
      attacked: test.mean(ATTACKS),
      penalty: learner.metrics().penalty,
    };
  },
  claims: [
    {
      ...beats(PENDULUM, "MICRO", "MOBILE", "nominal", "MICRO ends no more than 20 below MOBILE"),
      above: -20,
    },
    beats(PENDULUM, "MICRO", "MOBILE", "gravity", "With other gravity, it beats MOBILE"),
    beats(PENDULUM, "MICRO", "MOBILE", "attacked", "Under attack, it beats MOBILE"),
    beats(PENDULUM, "MICRO", TRUSTING, "gravity", "Its penalty helps with other gravity"),
  ],
  deviations: [
    "The data is a medium-replay set of Pendulum, not D4RL's. Learners have our small preset, with 3 successors and no clamp on targets.",
  ],
} satisfies Experiment;
