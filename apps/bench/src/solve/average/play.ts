import type { PolicyTable, SolveOptions } from "@ballast-rl/core-mdp";
import {
  type AverageOptions,
  type AverageSolution,
  evaluateAverage,
  solveAverage,
} from "@ballast-rl/rmdp-ambiguity/average-reward";
import type { Uncertainty } from "../robust/uncertainty.js";
import type { Task } from "../task.js";

type TaskWithSet = Task & { readonly uncertainty: Uncertainty };

/** What the average criterion takes of a task. Without a size, nature is absent. */
export function averageOptions(
  { options, uncertainty, flags }: TaskWithSet,
  size: number | undefined,
): AverageOptions {
  const { agent, initial, tolerance, method, maxSweeps } = options;
  const ambiguity = size === undefined ? undefined : uncertainty.at(size);
  return { agent, initial, tolerance, method, maxSweeps, ambiguity, nature: flags.nature };
}

/** `play`, for the average criterion. Gains make no warm start, so it takes none. */
export function playAverage(
  task: TaskWithSet,
  size: number | undefined,
  policy?: PolicyTable,
  { onProgress }: SolveOptions = {},
): AverageSolution {
  const options = { ...averageOptions(task, size), onProgress };
  return policy ? evaluateAverage(task.mdp, policy, options) : solveAverage(task.mdp, options);
}
