import { riverSwim } from "@ballast-rl/core-mdp/domains";
import { beats, type Experiment, onEach } from "./shared/claims.js";
import { RUSSEL } from "./shared/papers.js";
import { meanTrial, methodNamed, trial } from "./shared/trials.js";

const CONFIDENCES: Record<string, number> = { "At 95%": 0.95, "At 50%": 0.5 };
const PLAIN = ["bci", "bci, linf", "hoeffding", "hoeffding, linf"];
const ARMS = [
  ...PLAIN.flatMap((arm) => [arm, `weighted-${arm}`]),
  "weighted-bernstein",
  "quantile",
];

export default {
  title: "Weighted ambiguity sets",
  source: `${RUSSEL}, table 3.1`,
  tasks: onEach(Object.keys(CONFIDENCES), ARMS),
  seeds: 10,
  metrics: { bound: "Promised return" },
  rates: ["bound"],
  async run({ task, arm }, random) {
    const truth = { ...riverSwim.model(), initial: Float64Array.of(1, 0, 0, 0, 0, 0) };
    const confidence = CONFIDENCES[task];
    const options = { ...methodNamed(arm), structure: truth, discount: 0.99, confidence };
    return { bound: (await meanTrial(5, random, (own) => trial(truth, 100, options, own))).bound };
  },
  claims: [
    ...["bci", "bci, linf"].map((arm) =>
      beats("At 95%", `weighted-${arm}`, arm, "bound", `Weights raise the promise of ${arm}`),
    ),
    {
      text: "Weights multiply the promise of hoeffding, linf: the table has 490 and 4183",
      quantity: "the ratio",
      of: (score) =>
        score("At 95%", "weighted-hoeffding, linf", "bound") /
        score("At 95%", "hoeffding, linf", "bound"),
      above: 2,
    },
  ],
  deviations: [
    "RiverSwim at a discount of 0.99, from its left end, with its true transitions known and 100 tries of each pair. Each seed is 5 logs, and a score is the mean over all 50.",
    "Weights are distances from the median outcome, floored at a tenth of the largest, and their cube roots for L∞.",
    "The L1 radius is that of theorem 3.4.1. The thesis's experiments halve it without proof.",
    "Its other three domains are not fully specified, and are left out.",
  ],
} satisfies Experiment;
