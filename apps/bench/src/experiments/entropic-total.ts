import { mdpFromRows } from "@ballast-rl/core-mdp";
import { cliff, gamblersRuin } from "@ballast-rl/core-mdp/domains";
import {
  evaluateErm,
  evaluateEvar,
  solveErm,
  solveEvar,
  transientModel,
} from "@ballast-rl/risk-measures/entropic";
import { linearProgram } from "@ballast-rl/risk-measures/linear-program";
import type { Claim, Experiment } from "./shared/claims.js";
import { SU } from "./shared/papers.js";

const BETAS = ["0", "0.1", "0.3", "0.5", "0.6"].map((beta) => `β = ${beta}`);
const LEVELS = ["0.2", "0.4", "0.7", "0.9"].map((level) => `α = ${level}`);
/** The bets of figure 3.3 at a capital of 1 to 6, where 0 is to quit. */
const PRINTED = [
  [0, 0, 0, 0, 0, 0],
  [0, 1, 1, 1, 1, 1],
  [1, 1, 1, 1, 1, 1],
  [1, 1, 1, 3, 2, 1],
];
const LOOP = mdpFromRows([{ state: 0, action: 0, nextState: 0, probability: 1, reward: -0.2 }]);
const tasks = {
  "One state": BETAS,
  Gambler: LEVELS,
  Cliff: ["0.2", "0.3", "0.4", "0.6"].map((level) => `α = ${level}`),
};

export default {
  title: "ERM and EVaR of a total reward",
  source: `${SU}, chapter 3`,
  tasks,
  seeds: 1,
  exact: Object.values(tasks).flat(),
  metrics: {
    total: "Total-reward ERM",
    discounted: "Discounted ERM",
    evar: "Best EVaR",
    printed: "EVaR of the thesis's policy",
    mean: "Mean return",
    disagreement: "Gap between the three solvers",
  },
  async run({ task, arm }): Promise<Record<string, number>> {
    const size = Number(arm.slice(4));
    if (task === "One state") {
      return {
        total: solveErm(transientModel(LOOP, 0.9), { beta: size }).return,
        discounted: solveErm(LOOP, { beta: size, discount: 0.9 }).return,
      };
    }
    const mdp = (task === "Gambler" ? gamblersRuin : cliff).model();
    const atLevel = { level: size, tolerance: 1e-8 };
    const { return: evar, policy, beta } = solveEvar(mdp, atLevel);
    const methods = ["value-iteration", "policy-iteration", await linearProgram()] as const;
    const risks = methods.map((method) => solveErm(mdp, { beta, method }).return);
    const actions = [0, ...(PRINTED[LEVELS.indexOf(arm)] ?? []), 0, -1];
    return {
      evar,
      ...(task === "Gambler" && {
        printed: evaluateEvar(mdp, { kind: "deterministic", actions }, atLevel).return,
      }),
      mean: evaluateErm(mdp, policy, { beta: 0 }).return,
      disagreement: Math.max(...risks) - Math.min(...risks),
    };
  },
  claims: [
    {
      text: "Total-reward ERM diverges",
      quantity: "its value at β = 0.6",
      of: (score) => score("One state", "β = 0.6", "total"),
      below: -1e9,
    },
    {
      text: "Discounted ERM stays flat",
      quantity: "its largest distance from −2",
      of: (score) =>
        Math.max(...BETAS.map((arm) => Math.abs(score("One state", arm, "discounted") + 2))),
      below: 1e-6,
    },
    {
      text: "Value iteration, policy iteration and the linear program agree",
      quantity: "their largest gap",
      of: (score) =>
        Math.max(
          ...(["Gambler", "Cliff"] as const).flatMap((task) =>
            tasks[task].map((arm) => score(task, arm, "disagreement")),
          ),
        ),
      below: 1e-6,
    },
    {
      text: "The gambler's caution relaxes as α grows",
      quantity: "the mean at 0.9 less that at 0.2",
      of: (score) => score("Gambler", "α = 0.9", "mean") - score("Gambler", "α = 0.2", "mean"),
      above: 0,
    },
    ...LEVELS.map(
      (arm): Claim => ({
        text: `The gambler's printed policy for ${arm} is optimal`,
        quantity: "the EVaR that it loses",
        of: (score) => score("Gambler", arm, "evar") - score("Gambler", arm, "printed"),
        below: 0.01,
      }),
    ),
  ],
  deviations: [
    "EVaR is found by branch and bound to 1e-8, not on the thesis's grid to 0.01.",
    "The gambler has no bet of nothing, which the author's file has and which never ends.",
  ],
} satisfies Experiment;
