import { InputError } from "@ballast-rl/core-mdp";
import { groupBy } from "@ballast-rl/core-mdp/statistics";
import { type Compared, comparisonsOf } from "./comparison.js";
import type { Design } from "./design.js";
import { Evidence, type FinishedJob, rounded } from "./evidence.js";
import { FORMAT_VERSION, type Summary } from "./summary.js";

/** The scores, confidence intervals and verdicts of an experiment's finished jobs. */
export function summarise(
  experiment: Design,
  run: Pick<Summary, "name" | "command" | "versions"> & { readonly seeds: number },
  finished: readonly FinishedJob[],
): Summary {
  const { name, command, versions, seeds } = run;
  const { title, source, tasks, metrics, curve, scales, deviations } = experiment;
  const evidence = new Evidence(experiment, seeds, finished);
  const claims = experiment.claims.map((claim) => {
    const { of: _, ...stated } = claim;
    return { ...stated, ...attempt(`A claim of ${name}`, () => evidence.judge(claim)) };
  });
  const scores = Object.entries(tasks).flatMap(([task, arms]) =>
    Object.keys(metrics).flatMap((metric) =>
      arms.flatMap((arm) => {
        const runs = evidence.of(task, arm, metric)?.map(rounded);
        if (!runs) return [];
        const found = attempt(`The ${metric} of ${arm} on ${task}`, () =>
          evidence.score(task, arm, metric),
        );
        return { task, arm, metric, ...found, runs };
      }),
    ),
  );
  return {
    formatVersion: FORMAT_VERSION,
    name,
    title,
    source,
    command,
    versions,
    intervals: "small-sample",
    deviations: [...deviations],
    metrics,
    curve,
    scales,
    claims,
    improvements: claims.length === 0 ? improvementsOf({ name, scales, scores }) : undefined,
    scores,
  };
}

function improvementsOf(summary: Compared): Summary["improvements"] {
  return comparisonsOf(summary).flatMap(({ tasks, metric, arms }) =>
    arms.slice(1).map(({ arm, improvement: [{ over, value, interval, verdict }] }) => ({
      tasks: [...tasks],
      metric,
      arm,
      over,
      value: rounded(value),
      interval: [rounded(interval[0]), rounded(interval[1])] as const,
      verdict,
    })),
  );
}

function attempt<Found>(subject: string, measure: () => Found): Found {
  try {
    return measure();
  } catch (cause) {
    throw new InputError(`${subject} failed: ${(cause as Error).message}`, { cause });
  }
}

/**
 * Makes a summary's intervals and verdicts again, from the runs that it holds.
 *
 * @param design - The experiment, for its claims. A sweep needs none.
 */
export function resummarise(summary: Summary, design: Design = designIn(summary)): Summary {
  const seeds = Math.max(1, ...summary.scores.map(({ runs }) => runs.length));
  const made = summarise(design, { ...summary, seeds }, finishedIn(summary));
  const runsIn = ({ scores }: Summary): string =>
    scores
      .map(({ task, arm, metric, runs }) => JSON.stringify([task, arm, metric, runs]))
      .sort()
      .join();
  if (runsIn(made) !== runsIn(summary))
    throw new InputError(
      `${summary.name} no longer has the tasks, arms and metrics of these runs.`,
    );
  return { ...made, failures: summary.failures };
}

/** A sweep has no claims, so its summary says all that its file would. */
function designIn({ title, source, metrics, scales, deviations, scores }: Summary): Design {
  const tasks = groupBy(scores, ({ task }) => task).map(([task, own]) => [
    task,
    [...new Set(own.map(({ arm }) => arm))],
  ]);
  return {
    title,
    source,
    tasks: Object.fromEntries(tasks),
    seeds: scores[0].runs.length,
    metrics,
    ...(scales && { scales }),
    claims: [],
    deviations,
  };
}

function finishedIn({ scores }: Summary): FinishedJob[] {
  return groupBy(scores, ({ task, arm }) => JSON.stringify([task, arm])).flatMap(([, own]) =>
    own[0].runs.map((_, i) => ({
      task: own[0].task,
      arm: own[0].arm,
      seed: i + 1,
      metrics: Object.fromEntries(own.map(({ metric, runs }) => [metric, runs[i]])),
    })),
  );
}
