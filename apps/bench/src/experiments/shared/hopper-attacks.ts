import { type Attack, policyOf } from "@ballast-rl/agents";
import { lanesOf } from "@ballast-rl/agents/seams";
import type { Choices, Metrics, Random } from "@ballast-rl/core-mdp";
import { loadEnv } from "@ballast-rl/envs";
import { criticAttack, madAttack, randomAttack } from "@ballast-rl/marl-adversarial";
import { learnedAttack, robustSarsaAttack } from "@ballast-rl/marl-adversarial/atla";
import { meanReturn } from "./perturbed.js";
import { type Recipe, trainedPolicy } from "./training.js";

export const HOPPER = "Hopper-v5";
export const AGENT_STEPS = 2_000_000;
const SOURCE =
  'Zhang and others, "Robust Reinforcement Learning on State Observations with Learned Optimal Adversary", Table 2';

const EPSILON = 0.075;
const EPISODES = 20;
const SARSA = [
  { radius: 0.05, regularization: 0.1 },
  { radius: 0.2, regularization: 1 },
];
// The attacks in the paper's form. Their defaults depart from it, and are stronger.
const PAPERS_SARSA = { rounds: 1, lookahead: 1, headStart: 1, stepSize: 0.1 };
const PAPERS_PPO = { discount: 0.99, lambda: 0.95, initialLogStd: 0, batchSize: 64 };
const ADVERSARY_RATES = [1e-3, 3e-3];

const METRICS = {
  natural: "Return without an attack",
  random: "Under random noise",
  critic: "Under the critic attack",
  mad: "Under MAD",
  sarsa: "Under the stronger of two Robust Sarsa attacks",
  learned: "Under the stronger of two learned attacks",
  worst: "Under the strongest attack",
};

export const TABLE_2 = { source: SOURCE, metrics: METRICS };

export const DEVIATIONS = [
  "The task is Hopper-v5 rather than Hopper-v2. The paper reports the median of 21 agents.",
  "Robust Sarsa has 2 settings rather than 30, and the learned attack has 2 of 300,000 steps rather than over 100 longer ones, so our worst cases are milder. Each return is the mean of 20 episodes rather than 50.",
  "Agents have 2 million steps and our PPO's preset, unless said otherwise: one learning rate for actor and critic, no entropy bonus, and a first deviation of 0.61. The paper gives ATLA 5 million.",
];

/** Trains an agent, and gives its return under each attack, at the paper's ε. */
export async function attackedReturns(
  method: Recipe["method"],
  choices: Choices,
  seeded: Random,
): Promise<Metrics> {
  const policy = await trainedPolicy(method, HOPPER, seeded, choices);
  const random = seeded.split("attacks");
  const make = await loadEnv(HOPPER);
  const envs = lanesOf({ makeEnv: make, lanes: EPISODES }, EPISODES, random.split("env"));
  const returnUnder = (attack?: Attack): number =>
    meanReturn(policy, envs, { random: random.split("evaluation"), episodes: EPISODES, attack });
  const study = (name: string): { epsilon: number; random: Random } => ({
    epsilon: EPSILON,
    random: random.split(name),
  });

  const sampling = policyOf(policy.actor, { randomized: true });
  const [sarsa, learned]: number[][] = [[], []];
  for (const setting of SARSA) {
    const options = { ...study("sarsa"), ...PAPERS_SARSA, ...setting, steps: 50_000 };
    sarsa.push(returnUnder(await robustSarsaAttack(sampling, envs, options)));
  }
  for (const learningRate of ADVERSARY_RATES) {
    const env = make(random.split("adversary"));
    const ppo = { ...PAPERS_PPO, learningRate };
    const options = { ...study("learned"), steps: 300_000, headStart: 1, ppo };
    learned.push(returnUnder(await learnedAttack(policy, env, options)));
  }
  const attacked = {
    random: returnUnder(randomAttack({ epsilon: EPSILON })),
    critic: returnUnder(criticAttack({ epsilon: EPSILON })),
    mad: returnUnder(madAttack({ epsilon: EPSILON })),
    sarsa: Math.min(...sarsa),
    learned: Math.min(...learned),
  };
  return { natural: returnUnder(), ...attacked, worst: Math.min(...Object.values(attacked)) };
}
