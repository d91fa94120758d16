import { type Env, wrapped } from "@ballast-rl/core-mdp";
import { meanOf, sum } from "@ballast-rl/core-mdp/statistics";
import { valueAtRisk } from "@ballast-rl/risk-measures";
import { rcAcNetworkMethod } from "@ballast-rl/robust-control/methods";
import { beats, type Experiment } from "./shared/claims.js";
import { RUSSEL } from "./shared/papers.js";
import { sweep, testerOf } from "./shared/perturbed.js";
import { trainedPolicy } from "./shared/training.js";

const ENV = "CartPole-v0";
const LIMIT = 0.15;
const STEPS = 300_000;
const limited = { budget: 1, multiplierStep: 1e-4 };
const ARMS = {
  AC: { models: "none" },
  "C-AC": { models: "none", ...limited },
  "R-AC": {},
  "RC-AC": limited,
};

/** A step costs 1 if it leaves the cart far from the centre. */
function wrap(env: Env): Env {
  return {
    ...wrapped(env),
    step(action) {
      const step = env.step(action);
      return { ...step, cost: Number(Math.abs((step.observation as number[])[0]) > LIMIT) };
    },
  };
}

export default {
  title: "RC-AC on CartPole",
  source: `${RUSSEL}, table 5.1`,
  tasks: { [ENV]: Object.keys(ARMS) },
  seeds: 10,
  metrics: {
    mean: "Mean return with poles of 0.2 and 1 kg",
    tail: "Its 0.1-quantile",
    violations: "The share of steps beyond the limit",
  },
  rates: ["violations"],
  async run({ arm }, random) {
    const options = { ...ARMS[arm as keyof typeof ARMS], decaySteps: STEPS };
    const changes = { steps: STEPS, options, wrap };
    const policy = await trainedPolicy(rcAcNetworkMethod, ENV, random, changes);
    const test = await testerOf(policy, ENV, 50, random);
    const trials = sweep({ poleMass: [0.2, 1] }).map((pole) => test.play({ ...pole, wrap }));
    const returns = trials.flatMap((trial) => trial.returns);
    return {
      mean: meanOf(returns),
      tail: valueAtRisk(0.1).of(returns),
      // Every step pays 1.
      violations: sum(trials.flatMap(({ costs }) => costs)) / sum(returns),
    };
  },
  claims: [
    beats(ENV, "AC", "C-AC", "violations", "The constraint cuts violations (thesis: 2.3% to 0%)"),
    beats(ENV, "R-AC", "RC-AC", "violations", "It does so with robustness too (1.1% to 0.05%)"),
    beats(ENV, "AC", "R-AC", "mean", "Robustness costs return (175 to 118)"),
  ],
  deviations: [
    "The actor-critic is PPO with its preset, for 300,000 steps. Nature picks the worst of three poles, of 0.05, 0.1 and 0.5 kg, rather than from an L1 ball.",
    "The thesis gives no masses, constraint or budget. Here a step costs 1 beyond 0.15 m from the centre, and the discounted budget is 1. The steps and λ's step size were chosen on four other seeds.",
  ],
} satisfies Experiment;
