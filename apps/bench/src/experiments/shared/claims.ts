import type { Claim, Experiment } from "@ballast-rl/report/experiment";

export type { Claim, Experiment, Job, ScoreLookup } from "@ballast-rl/report/experiment";

/** The same arms on each task. */
export function onEach(tasks: readonly string[], arms: readonly string[]): Experiment["tasks"] {
  return Object.fromEntries(tasks.map((task) => [task, arms]));
}

/** The claim that one arm's metric is above another's. */
export function beats(
  task: string,
  better: string,
  worse: string,
  metric: string,
  text: string,
): Claim {
  return {
    text,
    quantity: `${better} less ${worse}`,
    of: (score) => score(task, better, metric) - score(task, worse, metric),
    above: 0,
  };
}
