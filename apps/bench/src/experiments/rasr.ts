import { type PolicyTable, type Random, sampleLog } from "@ballast-rl/core-mdp";
import { cvar, erm, expectation, valueAtRisk } from "@ballast-rl/risk-measures";
import { solveErm } from "@ballast-rl/risk-measures/entropic";
import { solveNested } from "@ballast-rl/risk-measures/rasr";
import { learn } from "@ballast-rl/rmdp-ambiguity/learn";
import type { Experiment } from "./shared/claims.js";
import { onEach } from "./shared/claims.js";
import { RUSSEL } from "./shared/papers.js";
import { BETA, type DataSet, dataSet, POSTERIORS } from "./shared/posteriors.js";

type Planner = (
  data: DataSet,
  random: Random,
) => { policy: PolicyTable } | Promise<{ policy: PolicyTable }>;

/** The draws are the posterior, so the log serves only to name the states. */
function fromDraws(method: "bci" | "rsvf"): Planner {
  return ({ mdp, draw, discount }, random) =>
    learn(sampleLog(mdp, { perPair: 1, random }), {
      method,
      discount,
      compare: false,
      confidence: 0.5,
      structure: mdp,
      draws: Array.from({ length: 1000 }, draw),
    });
}

const ARMS: Record<string, Planner> = {
  Nominal: ({ mdp, models, discount }) =>
    solveNested(mdp, { risk: expectation(), models, discount }),
  BCI: fromDraws("bci"),
  RSVF: fromDraws("rsvf"),
  VaR: ({ mdp, models, discount }) =>
    solveNested(mdp, { risk: valueAtRisk(0.1), models, discount }),
  CVaR: ({ mdp, models, discount }) => solveNested(mdp, { risk: cvar(0.1), models, discount }),
  RASR: ({ mdp, discount }) => solveNested(mdp, { risk: erm(BETA), discount }),
  "RASR, time-varying": ({ mdp, discount }) => solveErm(mdp, { beta: BETA, discount }),
};
const TASKS = Object.keys(POSTERIORS);
const RIVALS = ["Nominal", "BCI", "RSVF", "VaR", "CVaR"];

export default {
  title: "RASR value iteration",
  source: `${RUSSEL}, table 6.2`,
  tasks: onEach(TASKS, Object.keys(ARMS)),
  seeds: 10,
  metrics: { mean: "Mean return", rasr: "RASR value" },
  async run({ task, arm }, random) {
    const data = dataSet(task, random);
    return data.test((await ARMS[arm](data, random)).policy);
  },
  claims: TASKS.flatMap((task) => [
    {
      text: `${task}: RASR has the best RASR value`,
      quantity: "its lead over the best baseline",
      of: (score) =>
        score(task, "RASR", "rasr") - Math.max(...RIVALS.map((arm) => score(task, arm, "rasr"))),
      above: 0,
    },
    {
      text: `${task}: RASR has the lowest mean`,
      quantity: "its mean less the lowest baseline's",
      of: (score) =>
        score(task, "RASR", "mean") - Math.min(...RIVALS.map((arm) => score(task, arm, "mean"))),
      below: 0,
    },
  ]),
  deviations: [
    "The thesis has one data set a domain. Each seed here is a new one, with 100 posterior draws to plan on and 100 to test on.",
    "It leaves the logs unstated. We use 15 swims to the right for RiverSwim, and 10 tries of each pair for the machine.",
    "VaR and CVaR are over models, at a tail share of 0.1. The soft-robust baseline is the nominal one, since a mean over models is the mean model.",
    "The RASR value is the nested ERM at β = 0.9, which is what algorithm 6 optimises. The time-varying arm is ours, and optimises the ERM of the whole return instead.",
    "BCI (its BCR) and RSVF get 1000 draws, and a confidence of 0.5 over all pairs together. The thesis does not say how it shares its 0.9 among them.",
  ],
} satisfies Experiment;
