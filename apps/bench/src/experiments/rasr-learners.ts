import { learnedTable, mdpEnv } from "@ballast-rl/core-mdp";
import { cvar, erm, expectation, type RiskMeasure, valueAtRisk } from "@ballast-rl/risk-measures";
import { rasrActorCritic, rasrPolicyGradient, solveNested } from "@ballast-rl/risk-measures/rasr";
import type { Experiment } from "./shared/claims.js";
import { onEach } from "./shared/claims.js";
import { RUSSEL } from "./shared/papers.js";
import { BETA, dataSet } from "./shared/posteriors.js";

const RIVALS: Record<string, RiskMeasure> = {
  "Soft-robust AC": expectation(),
  "AC with VaR": valueAtRisk(0.1),
  "AC with CVaR": cvar(0.1),
};
const ARMS = [...Object.keys(RIVALS), "RASR-AC", "RASR policy gradient", "Value iteration"];
const TASKS = ["RiverSwim", "Machine"];

export default {
  title: "RASR's tabular learners",
  source: `${RUSSEL}, section 6.2.1`,
  tasks: onEach(TASKS, ARMS),
  seeds: 10,
  metrics: { mean: "Mean return", rasr: "RASR value" },
  run({ task, arm }, random) {
    const { mdp, models, discount, test } = dataSet(task, random);
    const entropic = { risk: erm(BETA), discount };
    if (arm === "Value iteration") return test(solveNested(mdp, entropic).policy);
    const overModels = arm in RIVALS && { risk: RIVALS[arm], models };
    const sampled = arm === "RASR policy gradient";
    const learner = sampled
      ? rasrPolicyGradient(mdpEnv(mdp, random), { beta: BETA, discount, random })
      : rasrActorCritic(mdp, { ...entropic, ...overModels, random });
    learner.advanceTo(sampled ? 5e6 : 5e5);
    return test(learnedTable(mdp, learner));
  },
  claims: TASKS.flatMap((task) => [
    {
      text: `${task}: RASR-AC has the best RASR value of the actor-critics`,
      quantity: "its lead over the best baseline",
      of: (score) =>
        score(task, "RASR-AC", "rasr") -
        Math.max(...Object.keys(RIVALS).map((arm) => score(task, arm, "rasr"))),
      above: 0,
    },
    {
      text: `${task}: RASR-AC reaches the value of value iteration`,
      quantity: "its shortfall, as a share",
      of: (score) =>
        Math.abs(score(task, "RASR-AC", "rasr") / score(task, "Value iteration", "rasr") - 1),
      below: 0.01,
    },
  ]),
  deviations: [
    "The thesis tests its actor-critic on a cart-pole with networks. This is the same comparison on two of its tabular domains, set up as for value iteration.",
    "Each actor-critic takes 500,000 steps. The policy gradient takes 5 million, and optimises the ERM of the whole return, not the nested one that is scored.",
  ],
} satisfies Experiment;
