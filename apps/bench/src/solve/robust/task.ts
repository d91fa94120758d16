import {
  evaluateNominal,
  type PolicyTable,
  type Solution,
  type SolveOptions,
  solveNominal,
} from "@ballast-rl/core-mdp";
import { evaluateRobust, type RobustSolution, solveRobust } from "@ballast-rl/rmdp-ambiguity";
import { playAverage } from "../average/play.js";
import type { SolveFlags } from "../flags.js";
import { loadQuestion, type Task } from "../task.js";
import { type Uncertainty, uncertaintyOf } from "./uncertainty.js";

/** A task with an ambiguity set, which may be none. */
export interface RobustTask extends Task {
  readonly uncertainty: Uncertainty;
}

export async function loadRobustTask(
  paths: readonly string[],
  flags: SolveFlags,
): Promise<RobustTask> {
  const question = await loadQuestion(paths, flags);
  const { model, notes, options } = question;
  const uncertainty = await uncertaintyOf(model, flags, model.tables, (note) => notes.push(note));
  if (flags.nature && uncertainty.name === "none")
    notes.push("Nature has no choices here, so --nature changes nothing.");
  return {
    ...question,
    options: { ...options, method: flags.method as SolveOptions["method"] },
    uncertainty,
    stance: ["Ambiguity", uncertainty.description],
  };
}

/** Solves the task against the set of some size, or evaluates a policy there. Without a size, nature is absent. */
export function play(
  task: RobustTask,
  size: number | undefined,
  policy?: PolicyTable,
  extra?: SolveOptions,
): Solution | RobustSolution {
  const { mdp, options, uncertainty, flags } = task;
  if (options.criterion === "average") return playAverage(task, size, policy, extra);
  const nominal = { ...options, ...extra };
  if (size === undefined)
    return policy ? evaluateNominal(mdp, policy, nominal) : solveNominal(mdp, nominal);
  const robust = { ...nominal, ambiguity: uncertainty.at(size), nature: flags.nature };
  return policy ? evaluateRobust(mdp, policy, robust) : solveRobust(mdp, robust);
}

/** Whether the task has an ambiguity set. */
export function isRobust({ uncertainty }: RobustTask): boolean {
  return uncertainty.name !== "none";
}
