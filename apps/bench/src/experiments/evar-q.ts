import { learnedTable } from "@ballast-rl/core-mdp";
import { cliff, type Domain, gamblersRuin } from "@ballast-rl/core-mdp/domains";
import { evaluateEvar, solveEvar } from "@ballast-rl/risk-measures/entropic";
import { evarGrid, evarQLearning } from "@ballast-rl/risk-measures/erm-q";
import type { Experiment } from "./shared/claims.js";
import { SU } from "./shared/papers.js";

const DOMAINS: Record<string, Domain> = { Gambler: gamblersRuin, Cliff: cliff };
const level = 0.2;
const SWEEPS = 30_000;
const ARMS: Record<string, object> = {
  "Our defaults": {},
  "The thesis's steps": {
    betas: evarGrid({ level, tolerance: 0.1, firstBeta: 0.1 }),
    firstStep: 0.003,
    patience: 10_000,
    scaled: false,
    toll: 0,
  },
};
const metrics = {
  estimateError: "Error of the estimate",
  policyLoss: "EVaR that the policy loses",
};

export default {
  title: "EVaR Q-learning",
  source: `${SU}, figures 4.4 to 4.6`,
  tasks: { Gambler: Object.keys(ARMS), Cliff: Object.keys(ARMS) },
  seeds: 6,
  metrics,
  run({ task, arm }, random) {
    const mdp = DOMAINS[task].model();
    const learner = evarQLearning(DOMAINS[task].env(random), { level, ...ARMS[arm] });
    learner.advanceTo(SWEEPS * mdp.pairCount);
    const exact = solveEvar(mdp, { level }).return;
    const estimateError = Math.abs(learner.metrics().estimate - exact);
    const earned = evaluateEvar(mdp, learnedTable(mdp, learner), { level }).return;
    return { estimateError, policyLoss: Math.max(0, exact - earned) };
  },
  claims: Object.keys(DOMAINS).flatMap((task) =>
    Object.keys(ARMS).flatMap((arm) =>
      Object.entries(metrics).map(([metric, quantity]) => ({
        text: `${task}, ${arm.toLowerCase()}: the ${metric === "policyLoss" ? "policy" : "estimate"} ends within 0.01 of the optimum`,
        quantity,
        of: (score) => score(task, arm, metric),
        below: 0.01,
      })),
    ),
  ),
  deviations: [
    "The level is 0.2 and a run is 30,000 sweeps over all pairs, as in the author's code. The thesis's text gives other levels, and no step sizes.",
    "The thesis scores only the estimate. We also score the policy, exactly.",
    "Both arms read out a running average of the tables, stop a step at its target, and estimate the first state's distribution from resets.",
    "The thesis's grid starts at β = 0.1 for both domains. The author's code uses 0.01 for the gambler, and smaller steps on the cliff.",
  ],
} satisfies Experiment;
