import { dqnMethod, ppoMethod } from "@ballast-rl/agents/methods";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import { ewokMethod } from "@ballast-rl/robust-control/methods";
import { beats, type Claim, type Experiment } from "./shared/claims.js";
import { sweep, testerOf } from "./shared/perturbed.js";
import { type Recipe, trainedPolicy } from "./shared/training.js";

const ENV = "CartPole-v1";
const LEARNERS = {
  "Double DQN": { base: "dqn", tiltTemperature: 0.1 },
  PPO: { base: "ppo", tiltTemperature: 0.2 },
} as const;
type Task = keyof typeof LEARNERS;
const [PLAIN, EWOK, RANDOMISED] = ["Plain", "EWoK", "Randomised length"];

const jolts = (deviation: number): Record<string, number> => ({
  positionNoise: deviation,
  angleNoise: deviation,
});
const NOMINAL = { param: jolts(0.01) };
const LENGTHS = sweep({ poleLength: [0.25, 0.75, 1, 2, 3, 4, 5] }, NOMINAL.param);
const NOISES = [0.02, 0.03, 0.05, 0.07, 0.1].map((deviation) => ({ param: jolts(deviation) }));

function recipeOf(task: Task, arm: string): Recipe {
  const { base, tiltTemperature } = LEARNERS[task];
  if (arm === EWOK)
    return { method: ewokMethod, options: { base, candidates: 15, tiltTemperature } };
  const options = arm === RANDOMISED ? { randomize: "poleLength:0.25:5" } : {};
  return { method: { dqn: dqnMethod, ppo: ppoMethod }[base], options };
}

const claimsOf = (task: string): Claim[] => [
  beats(task, EWOK, PLAIN, "perturbed", `${task}: EWoK earns more in the changed settings`),
  {
    text: `${task}: it keeps its nominal return`,
    quantity: "EWoK's over the plain learner's",
    of: (score) => score(task, EWOK, "nominal") / score(task, PLAIN, "nominal"),
    above: 0.9,
  },
];

export default {
  title: "EWoK on noisy CartPole",
  source:
    'Gadot and others, "Bring Your Own (Non-Robust) Algorithm to Solve Robust MDPs by Estimating the Worst Kernel", Figure 5',
  tasks: { "Double DQN": [PLAIN, EWOK, RANDOMISED], PPO: [PLAIN, EWOK] },
  seeds: 5,
  metrics: {
    nominal: "Return with the noise of training",
    lengths: "Over 7 other pole lengths",
    noises: "Over 5 stronger noises",
    perturbed: "Over all 12",
  },
  async run({ task, arm }, random) {
    const { method, options = {} } = recipeOf(task as Task, arm);
    const policy = await trainedPolicy(method, ENV, random, { ...NOMINAL, options });
    const test = await testerOf(policy, ENV, 30, random);
    const [lengths, noises] = [LENGTHS, NOISES].map(test.across);
    return {
      nominal: test.mean([NOMINAL]),
      lengths: meanOf(lengths),
      noises: meanOf(noises),
      perturbed: meanOf([...lengths, ...noises]),
    };
  },
  claims: [
    ...Object.keys(LEARNERS).flatMap(claimsOf),
    beats("Double DQN", EWOK, RANDOMISED, "lengths", "Over the lengths, it beats randomisation"),
  ],
  deviations: [
    "The learners have our presets, with 80,000 steps for Double DQN rather than 50,000. N and κ are the paper's.",
    "The noise moves the pole's angle as well as the cart, as in the authors' code.",
    "PPO has no randomised arm: with its preset it did not learn over so wide a range of lengths (73 on seed 0).",
    "There are 5 seeds rather than 40 and 20. Masses and gravity are not swept.",
  ],
} satisfies Experiment;
