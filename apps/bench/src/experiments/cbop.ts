import { type NeuralLearner, policyOf } from "@ballast-rl/agents";
import { actionValues } from "@ballast-rl/agents/seams";
import { episodeActor, type Metrics, type Random } from "@ballast-rl/core-mdp";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import { loadEnv } from "@ballast-rl/envs";
import { beats, type Experiment } from "./shared/claims.js";
import { HOPPER, hopperLog, OWN_DATA } from "./shared/data-sets.js";
import { trainedOffline } from "./shared/offline.js";
import { testerOf } from "./shared/perturbed.js";

const ARMS = { "CBOP, ψ = 3": 3, "STEVE, ψ = 0": 0 };
const [CBOP, STEVE] = Object.keys(ARMS);
const [DISCOUNT, EPISODES] = [0.99, 20];
const SMALL = { batchSize: 128, modelHidden: [64, 64, 64], modelMaxEpochs: 10 };
const AS_PUBLISHED = {
  discount: DISCOUNT,
  diversity: 1,
  tuneTemperature: true,
  boundTargets: false,
};
const SCHEDULE = {
  cloningSteps: 3000,
  evaluationSteps: 12_000,
  decaySteps: 0,
  learningRate: 3e-4,
  actorLearningRate: 3e-4,
  targetRate: 0.005,
};

/**
 * The critic's value of each episode's first step, less the discounted return that followed.
 *
 * @param rewardScale - The learner's unit of reward.
 */
async function excessOf(
  learner: NeuralLearner,
  rewardScale: number,
  random: Random,
): Promise<number> {
  const { actor, critic } = learner.policy();
  if (!critic) throw new Error("CBOP's policy has no critic.");
  const { nn } = actor;
  // The critic counts the entropy of every later step, so the true return must too.
  const { temperature, entropy }: Metrics = learner.metrics();
  const bonus = rewardScale * temperature * entropy;
  const env = (await loadEnv(HOPPER))(random.split("env"));
  const act = episodeActor(policyOf(actor, { randomized: true }), random);
  const criticValue = (observation: number[], action: number[]): number =>
    nn.scope(() => {
      const features = actor.features(nn.tensor([observation]));
      return actionValues(critic, features, actor.fromEnvironment(nn.tensor([action]))).item();
    });
  const excesses = Array.from({ length: EPISODES }, () => {
    const start = env.reset() as number[];
    let action = act(start) as number[];
    let excess = rewardScale * criticValue(start, action);
    for (let weight = 1; ; weight *= DISCOUNT) {
      const { observation, reward, terminated, truncated } = env.step(action);
      excess -= weight * (reward + (weight < 1 ? bonus : 0));
      if (terminated || truncated) return excess;
      action = act(observation) as number[];
    }
  });
  env.close?.();
  return meanOf(excesses);
}

export default {
  title: "CBOP on Hopper",
  source:
    'Jeong and others, "Conservative Bayesian Model-Based Value Expansion for Offline Policy Optimization", Figure 1 and Table 2',
  tasks: { [HOPPER]: Object.keys(ARMS) },
  seeds: 3,
  metrics: {
    excess: "Predicted less true value at the start",
    horizon: "The expected horizon",
    final: "Final return",
  },
  async run({ arm }, random) {
    const data = await hopperLog();
    const caution = ARMS[arm as keyof typeof ARMS];
    const options = { ...SMALL, ...AS_PUBLISHED, ...SCHEDULE, caution };
    const learner = await trainedOffline(data, { method: "cbop", steps: 22_000, options }, random);
    const rewardScale = Math.sqrt(meanOf(Array.from(data.rewards, (reward) => reward ** 2)));
    return {
      excess: await excessOf(learner, rewardScale, random.split("truth")),
      horizon: learner.metrics().expectedHorizon,
      final: (await testerOf(learner.policy(), HOPPER, EPISODES, random)).mean(),
    };
  },
  claims: [
    {
      text: "CBOP's values are below the truth (the paper: by 56)",
      quantity: "Predicted less true",
      of: (score) => score(HOPPER, CBOP, "excess"),
      below: 0,
    },
    beats(
      HOPPER,
      STEVE,
      CBOP,
      "excess",
      "Without the lower bound they are higher, beside the truth",
    ),
  ],
  deviations: [
    OWN_DATA,
    "There are 5 models and 5 critics of 64 units a layer, and a horizon of 5. After 15,000 updates of pretraining come 7,000, not a million. The value is the first critic's.",
  ],
} satisfies Experiment;
