import { defineMethod, type ModelTask, mdpEnv, modelSource } from "@ballast-rl/core-mdp";
import { requireTransient } from "../entropic/total/transience.js";
import { type RiskObjective, riskObjective } from "../objective/objective.js";
import { riskRun } from "../objective/run.js";
import { paper } from "../planners.js";
import type { RiskChoice } from "../registry.js";
import { ermQLearning, evarQLearning } from "./learner.js";
import { ermQOptions, evarQOptions } from "./options.js";

const common = {
  paper,
  supports: "Total rewards, where every policy terminates",
  learnsFrom: modelSource,
};

function totalRisk(task: ModelTask, choice: RiskChoice): RiskObjective {
  requireTransient(task.mdp);
  return riskObjective(task, choice, { criterion: "total" });
}

export const ermQMethod = defineMethod({
  name: "erm-q",
  description: "Q-learning for the entropic risk (ERM) of a total reward",
  ...common,
  options: ermQOptions,
  preset: () => ({ steps: 3e6, options: {} }),
  create(task, settings) {
    const objective = totalRisk(task, { risk: "erm", beta: settings.beta });
    return riskRun(task.mdp, ermQLearning(mdpEnv(task.mdp, task.random), settings), objective);
  },
});

export const evarQMethod = defineMethod({
  name: "evar-q",
  description: "Q-learning for the entropic value at risk (EVaR) of a total reward",
  ...common,
  options: evarQOptions,
  preset: () => ({ steps: 5e6, options: {} }),
  create(task, settings) {
    const objective = totalRisk(task, { risk: "evar", level: settings.level });
    return riskRun(task.mdp, evarQLearning(mdpEnv(task.mdp, task.random), settings), objective);
  },
});
