import type { Mdp } from "@ballast-rl/core-mdp";
import { machineReplacement, riverSwim } from "@ballast-rl/core-mdp/domains";
import type { Claim, Experiment } from "./shared/claims.js";
import { onEach } from "./shared/claims.js";
import { PETRIK } from "./shared/papers.js";
import { drawnFromPrior, meanTrial, methodNamed, SINGLE_UPDATE, trial } from "./shared/trials.js";

const DOMAINS: Record<string, [structure: Mdp, discount: number]> = {
  "Single update": [SINGLE_UPDATE, 0.9],
  RiverSwim: [riverSwim.model(), riverSwim.discount],
  Machine: [machineReplacement.model(), machineReplacement.discount],
};
const BAYESIAN = ["quantile", "rsvf", "bci", "bci, linf", "weighted-bci", "weighted-bci, linf"];
const FREQUENTIST = ["hoeffding", "hoeffding, linf", "weighted-hoeffding", "weighted-bernstein"];
const GUARANTEED = [...BAYESIAN, ...FREQUENTIST];
const [SEEDS, LOGS, ALLOWED] = [10, 50, 0.05];
/** Two deviations of the rate over that many logs, if it were just what is allowed. */
const MARGIN = 2 * Math.sqrt((ALLOWED * (1 - ALLOWED)) / (SEEDS * LOGS));

export default {
  title: "Calibration of the guarantees",
  source: `${PETRIK}, section 6`,
  tasks: onEach(Object.keys(DOMAINS), [...GUARANTEED, "monotone", "mean"]),
  seeds: SEEDS,
  metrics: { violations: "Share of false promises", regret: "Distance from the best return" },
  rates: ["violations", "regret"],
  trials: { violations: LOGS },
  async run({ task, arm }, random) {
    const [structure, discount] = DOMAINS[task];
    const options = { ...methodNamed(arm), structure, discount };
    const { violations, regret } = await meanTrial(LOGS, random, (own) =>
      trial(drawnFromPrior(structure, own), 20, options, own),
    );
    return { violations, regret };
  },
  claims: Object.keys(DOMAINS).flatMap((task): Claim[] => [
    {
      text: `${task}: no guarantee at 95% fails more often than it allows`,
      quantity: "the highest rate of ten methods",
      of: (score) => Math.max(...GUARANTEED.map((arm) => score(task, arm, "violations"))),
      below: Number((ALLOWED + MARGIN).toFixed(4)),
    },
    {
      text: `${task}: the mean model's promise fails far more often`,
      quantity: "its rate",
      of: (score) => score(task, "mean", "violations"),
      above: 4 * ALLOWED,
    },
  ]),
  deviations: [
    "Each seed is 50 logs with 20 tries of each pair, so each rate is over 500. Every log has its own truth, drawn from the uniform prior on the domain's transitions.",
    "The paper draws the truth from the prior only for the single update, and has no quantile method, no weighted sets and no machine.",
  ],
} satisfies Experiment;
