import { riverSwim } from "@ballast-rl/core-mdp/domains";
import { beats, type Claim, type Experiment, onEach } from "./shared/claims.js";
import { PETRIK } from "./shared/papers.js";
import { meanTrial, methodNamed, openRiver, trial } from "./shared/trials.js";

const SIZES = Object.fromEntries(
  [20, 100, 500, 2500].map((tries) => [`RiverSwim, ${tries} tries`, tries]),
);
const ARMS = ["quantile", "rsvf", "bci", "monotone", "hoeffding", "mean"];
const LOGS = 10;
const AT = "RiverSwim, 100 tries";

export default {
  title: "Tight guarantees from a log",
  source: `${PETRIK}, figure 6`,
  tasks: onEach(Object.keys(SIZES), ARMS),
  curve: { label: "Tries of each pair", at: SIZES },
  seeds: 10,
  metrics: { bound: "Promised return", violations: "Share of false promises" },
  rates: ["bound", "violations"],
  trials: { violations: LOGS },
  async run({ task, arm }, random) {
    const options = { ...methodNamed(arm), structure: openRiver(), discount: riverSwim.discount };
    const { bound, violations } = await meanTrial(LOGS, random, (own) =>
      trial(riverSwim.model(), SIZES[task], options, own),
    );
    return { bound, violations };
  },
  claims: [
    beats(AT, "rsvf", "bci", "bound", "RSVF promises more than BCI"),
    beats(AT, "bci", "hoeffding", "bound", "BCI promises more than Hoeffding"),
    ...Object.entries({ bci: 2, hoeffding: 3 }).map(
      ([arm, above]): Claim => ({
        text: `The quantile method promises over ${above} times what ${arm} does`,
        quantity: "the ratio",
        of: (score) => score(AT, "quantile", "bound") / score(AT, arm, "bound"),
        above,
      }),
    ),
    {
      text: "RSVF's promise fails at most 5% of the time",
      quantity: "its rate at all sizes",
      of: (score) => score(Object.keys(SIZES), "rsvf", "violations"),
      below: 0.05,
    },
  ],
  deviations: [
    "Each seed is 10 logs, and a score is the mean over all 100. Claims are at 100 tries of each pair. The best true return is 10,578.",
    "RSVF's balls must touch the plane of each quantile, not the half-space below it, and ties go to the posterior's mean. Quantiles are bounded analytically, not drawn.",
    "The quantile method is not in the paper. The pest population is left out.",
  ],
} satisfies Experiment;
