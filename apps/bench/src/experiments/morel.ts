import { policyOf } from "@ballast-rl/agents";
import { type Env, type Metrics, timeLimit } from "@ballast-rl/core-mdp";
import { beats, type Experiment } from "./shared/claims.js";
import { HOPPER, hopperLog, OWN_DATA } from "./shared/data-sets.js";
import { type OfflineRecipe, trainedOffline } from "./shared/offline.js";
import { testerOf } from "./shared/perturbed.js";

const [STRICT, USUAL, NAIVE, CLONING] = ["Threshold 1", "Threshold 3", "Naive", "Cloning"];
const HORIZON = 400;
const planning = (options: object): OfflineRecipe => ({
  method: "morel",
  steps: 200,
  options: { horizon: HORIZON, ...options },
});
const ARMS: Record<string, OfflineRecipe> = {
  [STRICT]: planning({ threshold: 1 }),
  [USUAL]: planning({ threshold: 3 }),
  [NAIVE]: planning({ detector: "none" }),
  [CLONING]: { method: "bc", steps: 5000 },
};

export default {
  title: "MOReL on Hopper",
  source:
    'Kidambi, Rajeswaran, Netrapalli and Joachims, "MOReL: Model-Based Offline Reinforcement Learning", Table 6',
  tasks: { [HOPPER]: Object.keys(ARMS) },
  seeds: 3,
  metrics: { final: "Final return", excess: "Predicted less true return, over 400 steps" },
  async run({ arm }, random): Promise<Metrics> {
    const learner = await trainedOffline(await hopperLog(), ARMS[arm], random);
    const final = (await testerOf(learner.policy(), HOPPER, 20, random)).mean();
    if (arm === CLONING) return { final };
    const randomized = policyOf(learner.policy().actor, { randomized: true });
    const sampling = await testerOf(randomized, HOPPER, 20, random);
    const truth = sampling.mean([{ wrap: (env): Env => timeLimit(env, HORIZON) }]);
    return { final, excess: learner.metrics().pessimisticReturn - truth };
  },
  claims: [
    {
      text: "The strict model promises no more than the policy earns",
      quantity: "Predicted less true",
      of: (score) => score(HOPPER, STRICT, "excess"),
      below: 0,
    },
    beats(HOPPER, USUAL, STRICT, "excess", "A looser threshold promises more, beyond the truth"),
    beats(HOPPER, NAIVE, USUAL, "excess", "The naive model promises the most"),
    {
      text: "The better setting of MOReL beats cloning",
      quantity: "Its return less cloning's",
      of: (score) =>
        Math.max(score(HOPPER, STRICT, "final"), score(HOPPER, USUAL, "final")) -
        score(HOPPER, CLONING, "final"),
      above: 0,
    },
  ],
  deviations: [
    OWN_DATA,
    "It has the large preset's four models, and 200 steps of 40 paths. A threshold is a multiple of the models' largest disagreement on the data.",
  ],
} satisfies Experiment;
