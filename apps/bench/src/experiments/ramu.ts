import { actionRepeat, type Env } from "@ballast-rl/core-mdp";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import { crpoMethod, ramuMethod } from "@ballast-rl/robust-control/methods";
import { beats, type Experiment } from "./shared/claims.js";
import { sweep, testerOf } from "./shared/perturbed.js";
import { type Recipe, trainedPolicy } from "./shared/training.js";

const ENV = "dm_control/cartpole-swingup-v0";
const STEPS = 40_000;
const REPEAT = 4;
const BUDGET = 100;
const [SAFE, NEUTRAL, WANG] = ["Safe RL", "RAMU, expectation", "RAMU, Wang"];
const ARMS: Record<string, Recipe> = {
  [SAFE]: { method: crpoMethod },
  [NEUTRAL]: { method: ramuMethod, options: { risk: "expectation" } },
  [WANG]: { method: ramuMethod },
  "RAMU, Wang, unshared noise": { method: ramuMethod, options: { sharedNoise: false } },
};
const LENGTHS = sweep({ poleLength: Array.from({ length: 9 }, (_, i) => 0.75 + i / 16) });

const wrap = (env: Env): Env => actionRepeat(env, REPEAT);

export default {
  title: "RAMU on cartpole swing-up",
  source:
    'Queeney and Benosman, "Risk-Averse Model Uncertainty for Distributionally Robust Safe Reinforcement Learning", Table 1',
  tasks: { [ENV]: Object.keys(ARMS) },
  seeds: 5,
  metrics: {
    nominal: "Nominal return",
    reward: "Mean return over 9 poles from 0.75 to 1.25 m",
    cost: "An episode's mean cost with those",
    safe: `The share of them whose mean cost is within ${BUDGET}`,
  },
  rates: ["safe"],
  async run({ arm }, random) {
    const options = { ...ARMS[arm].options, costPerStep: (REPEAT * BUDGET) / 1000 };
    const changes = { steps: STEPS, wrap, options };
    const policy = await trainedPolicy(ARMS[arm].method, ENV, random, changes);
    const test = await testerOf(policy, ENV, 10, random);
    const trials = LENGTHS.map((pole) => test.play({ ...pole, wrap }));
    const costs = trials.map((trial) => meanOf(trial.costs));
    return {
      nominal: test.mean([{ wrap }]),
      reward: meanOf(trials.flatMap((trial) => trial.returns)),
      cost: meanOf(costs),
      safe: meanOf(costs.map((cost) => Number(cost <= BUDGET))),
    };
  },
  claims: [
    beats(ENV, WANG, SAFE, "safe", "RAMU is within budget more often (paper: 80% against 51%)"),
    beats(ENV, SAFE, WANG, "cost", "It costs less (0.51 times as much)"),
    beats(ENV, NEUTRAL, WANG, "cost", "Aversion to risk lowers the cost (0.51 against 0.67)"),
    {
      text: "It earns about as much (1.08 times)",
      quantity: "RAMU's over Safe RL's",
      of: (score) => score(ENV, WANG, "reward") / score(ENV, SAFE, "reward"),
      above: 0.9,
    },
  ],
  deviations: [
    "Of the five tasks, this is one. Agents have our MPO's preset, with networks of 64-64, and make 40,000 decisions rather than a million. Each is held for 4 steps, which enlarges the change that RAMU stretches.",
    "The successors share their action noise. With the paper's separate draws, the last arm, the wide early policy is feared too, and most runs do not learn to swing up. That arm supports no claim.",
    "The pole's mass does not follow its length. The randomised and adversarial baselines are not run.",
  ],
} satisfies Experiment;
