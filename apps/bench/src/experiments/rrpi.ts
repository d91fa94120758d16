import { meanOf } from "@ballast-rl/core-mdp/statistics";
import { loggedReturns } from "@ballast-rl/offline-mbrl";
import { beats, type Experiment } from "./shared/claims.js";
import { PENDULUM, pendulumLog } from "./shared/data-sets.js";
import { trainedOffline } from "./shared/offline.js";
import { testerOf } from "./shared/perturbed.js";

const ARMS = { "Worst member": "worst", "Random member": "random" };
const [WORST, RANDOM] = Object.keys(ARMS);

export default {
  title: "RRPI on Pendulum",
  source:
    'Lin and others, "Robust Regularized Policy Iteration under Transition Uncertainty", Table 2 and Figure 2',
  tasks: { [PENDULUM]: Object.keys(ARMS) },
  seeds: 5,
  metrics: {
    final: "Final return",
    gain: "Less the log's own",
    value: "The mean target in training",
  },
  async run({ arm, seed }, random) {
    const data = await pendulumLog("medium", seed);
    const options = { member: ARMS[arm as keyof typeof ARMS], successors: 2, candidates: 10 };
    const learner = await trainedOffline(data, { method: "rrpi", options }, random);
    const final = (await testerOf(learner.policy(), PENDULUM, 100, random)).mean();
    const gain = final - meanOf(Array.from(loggedReturns(data)));
    return { final, gain, value: learner.metrics().meanValue };
  },
  claims: [
    beats(
      PENDULUM,
      WORST,
      RANDOM,
      "final",
      "The worst member gives a better policy than a random one",
    ),
    beats(PENDULUM, RANDOM, WORST, "value", "It gives lower values"),
  ],
  deviations: [
    "The data is 2,000 steps of a medium agent on Pendulum, not D4RL's. Learners have our small preset, with 2 successors and 10 candidate actions.",
  ],
} satisfies Experiment;
