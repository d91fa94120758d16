import type { NeuralPolicy } from "@ballast-rl/agents";
import { sampleReturns } from "@ballast-rl/core-mdp";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import { loadEnv } from "@ballast-rl/envs";
import { collectDataset } from "@ballast-rl/offline-mbrl";
import { beats, type Experiment } from "./shared/claims.js";
import { loggingRule, optimalRule, sellingLast } from "./shared/liquidation.js";
import { type OfflineRecipe, trainedOffline } from "./shared/offline.js";

const ENV = "liquidation";
/** The paper's score of 100. */
const EXPERT_RETURN = 135;
const SHARED = {
  discount: 0.999,
  referenceRate: 5e-4,
  modelMembers: 10,
  modelElites: 10,
  modelMaxEpochs: 100,
};
const [PHYB, SAFE, WORST] = ["PhyB as released", "PhyB, safe", "The worst model"];
const LEARNERS: Record<string, OfflineRecipe> = {
  [PHYB]: { method: "phyb", options: { k: 5, weighting: "released" } },
  [SAFE]: { method: "phyb", options: { k: 5 } },
  PMDB: { method: "pmdb" },
  [WORST]: { method: "rrpi" },
};
const RULES = {
  "The logging rule": loggingRule,
  "Selling last": sellingLast,
  Optimal: optimalRule,
};

export default {
  title: "PhyB on liquidation",
  source:
    'Lin, Wang and Zheng, "Regularized Offline Policy Optimization with Posterior Hybrid Bayesian Belief", Table 2',
  tasks: { [ENV]: [...Object.keys(LEARNERS), ...Object.keys(RULES)] },
  seeds: 5,
  metrics: { score: "Score over 10,000 episodes, where 100 is a return of 135" },
  async run({ arm }, random) {
    const make = await loadEnv(ENV);
    const learned = async ({ method, options }: OfflineRecipe): Promise<NeuralPolicy> => {
      const logging = { steps: 20_000, policy: loggingRule(), random: random.split("log") };
      const data = {
        ...collectDataset(make(random.split("logged")), logging),
        origin: { env: ENV },
      };
      const recipe = { method, steps: 8000, options: { ...SHARED, ...options } };
      return (await trainedOffline(data, recipe, random)).policy();
    };
    const policy =
      arm in LEARNERS ? await learned(LEARNERS[arm]) : RULES[arm as keyof typeof RULES]();
    const returns = sampleReturns(make(random.split("test")), policy, { episodes: 10_000, random });
    return { score: (100 * meanOf(Array.from(returns))) / EXPERT_RETURN };
  },
  claims: [
    beats(ENV, PHYB, "The logging rule", "score", "PhyB beats the rule that made its data"),
    beats(ENV, PHYB, "PMDB", "score", "It beats PMDB (paper: 101.6 against 85.5)"),
    beats(ENV, PHYB, WORST, "score", "It beats planning for the worst model"),
    {
      text: "It is within 2 of the optimum (101.6, where 101.8 is the most)",
      quantity: "Optimal less PhyB",
      of: (score) => score(ENV, "Optimal", "score") - score(ENV, PHYB, "score"),
      below: 2,
    },
  ],
  deviations: [
    "The log has 20,000 steps. There are 10 small models rather than 100, networks of 64-64, and 8,000 updates rather than 2 million.",
    "The discount is 0.999. At the paper's 0.99, waiting gains at most 1.5% a step, which these critics cannot see: on seed 0 they sold everything at once, for a score of 74.",
    "Rewards are scaled and not shifted, and rollouts end where the task does. The authors' code does neither.",
  ],
} satisfies Experiment;
