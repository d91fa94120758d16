import { atlaMethod } from "@ballast-rl/marl-adversarial/methods";
import type { Experiment } from "./shared/claims.js";
import {
  AGENT_STEPS,
  attackedReturns,
  DEVIATIONS,
  HOPPER,
  TABLE_2,
} from "./shared/hopper-attacks.js";

const ARM = "ATLA with an LSTM and the regulariser";
const OPTIONS = {
  memory: 64,
  hidden: [64],
  sequenceLength: 16,
  batchSize: 256,
  learningRate: 5e-4,
  regularization: 0.3,
};

export default {
  title: "ATLA with memory on Hopper",
  ...TABLE_2,
  tasks: { [HOPPER]: [ARM] },
  seeds: 1,
  run: (_, random) => attackedReturns(atlaMethod, { steps: AGENT_STEPS, options: OPTIONS }, random),
  claims: [
    {
      text: "Its worst case is above the paper's for SA-PPO (paper: 1772)",
      quantity: "its return under the strongest attack",
      of: (score) => score(HOPPER, ARM, "worst"),
      above: 1076,
    },
  ],
  deviations: [
    ...DEVIATIONS,
    "The LSTM comes before a hidden layer rather than after it, and learns from minibatches of 16 sequences of 16 steps rather than from whole rollouts in spans of 100.",
  ],
} satisfies Experiment;
