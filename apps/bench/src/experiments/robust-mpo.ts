import { robustMpoMethod } from "@ballast-rl/robust-control/methods";
import { beats, type Experiment } from "./shared/claims.js";
import { sweep, testerOf } from "./shared/perturbed.js";
import { trainedPolicy } from "./shared/training.js";

const ENV = "dm_control/cartpole-balance-v0";
const STEPS = 40_000;
const [NOMINAL, ...models] = [0.5, 1.9, 2.1].map((poleLength) => ({ poleLength }));
const RANDOMISED = "Randomised length";
const ARMS = {
  "E-MPO": { models: "none" },
  "RE-MPO": { models },
  "SRE-MPO": { models, aggregate: "mean" },
  [RANDOMISED]: { models: "none", randomize: [NOMINAL, ...models] },
};

export default {
  title: "Robust MPO on cartpole balance",
  source:
    'Mankowitz and others, "Robust Reinforcement Learning for Continuous Control with Model Misspecification", Figures 1 and 4',
  tasks: { [ENV]: Object.keys(ARMS) },
  seeds: 5,
  metrics: {
    nominal: "Return with the simulator's pole of 0.5 m",
    heldOut: "With poles of 2, 2.2 and 2.3 m",
  },
  async run({ arm }, random) {
    const changes = { steps: STEPS, param: NOMINAL, options: ARMS[arm as keyof typeof ARMS] };
    const policy = await trainedPolicy(robustMpoMethod, ENV, random, changes);
    const test = await testerOf(policy, ENV, 10, random);
    return {
      nominal: test.mean([{ param: NOMINAL }]),
      heldOut: test.mean(sweep({ poleLength: [2, 2.2, 2.3] })),
    };
  },
  claims: [
    beats(ENV, "RE-MPO", "E-MPO", "heldOut", "With the long poles, RE-MPO beats E-MPO"),
    beats(ENV, "SRE-MPO", "E-MPO", "heldOut", "So does SRE-MPO"),
    beats(ENV, "RE-MPO", RANDOMISED, "heldOut", "RE-MPO beats randomisation over its three models"),
  ],
  deviations: [
    "Of the nine tasks, this is one. Agents have our MPO's preset, with networks of 64-64 and 40,000 steps, where the paper's have three layers of 200 or 500 and 30,000 episodes.",
    "The paper gives no τ. Here it is 0.1.",
  ],
} satisfies Experiment;
