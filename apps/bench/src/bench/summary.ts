import { InputError, type Metrics, Random } from "@ballast-rl/core-mdp";
import { sum } from "@ballast-rl/core-mdp/internal";
import {
  type Estimate,
  interquartileMean,
  stratifiedBootstrap,
} from "@ballast-rl/core-mdp/statistics";
import * as v from "valibot";
import { VERSIONS } from "../cli/versions.js";
import { FORMAT_VERSION } from "../jobs/store.js";
import type { Claim, Design, Job } from "./experiment.js";

const VERDICTS = ["reproduced", "inconclusive", "contradicted", "none"] as const;
const DIGITS = 9;

/** NaN is stored as null. */
const figure = v.pipe(
  v.nullable(v.number()),
  v.transform((value) => value ?? Number.NaN),
);
const estimate = { value: figure, interval: v.pipe(v.tuple([figure, figure]), v.readonly()) };

/** What an experiment found. It is small enough to commit, and holds all that a report needs. */
export const summarySchema = v.object({
  formatVersion: v.literal(FORMAT_VERSION),
  name: v.string(),
  title: v.string(),
  source: v.string(),
  command: v.string(),
  versions: v.record(v.string(), v.string()),
  deviations: v.array(v.string()),
  metrics: v.record(v.string(), v.string()),
  curve: v.optional(v.object({ label: v.string(), at: v.record(v.string(), v.number()) })),
  scales: v.optional(v.record(v.string(), v.pipe(v.tuple([v.number(), v.number()]), v.readonly()))),
  /** Why some arms of a sweep are left out. */
  failures: v.optional(v.array(v.string())),
  claims: v.array(
    v.object({
      text: v.string(),
      quantity: v.string(),
      above: v.optional(v.number()),
      below: v.optional(v.number()),
      ...estimate,
      verdict: v.picklist(VERDICTS),
    }),
  ),
  scores: v.array(
    v.object({
      task: v.string(),
      arm: v.string(),
      metric: v.string(),
      ...estimate,
      runs: v.array(figure),
    }),
  ),
});
export type Summary = v.InferOutput<typeof summarySchema>;

export interface Finished extends Job {
  readonly metrics: Metrics;
}

export function summarise(
  experiment: Design,
  run: { name: string; command: string; seeds: number },
  finished: readonly Finished[],
): Summary {
  const { title, source, tasks, metrics, exact = [], rates = [], curve, deviations } = experiment;
  const taskNames = Object.keys(tasks);
  const byJob = new Map(
    finished.map((job) => [JSON.stringify([job.task, job.arm, job.seed]), job.metrics]),
  );
  const metricsOf = (task: string, arm: string, seed: number): Metrics | undefined =>
    byJob.get(JSON.stringify([task, arm, exact.includes(arm) ? 1 : seed]));
  const seeds = Array.from({ length: run.seeds }, (_, i) => i + 1);

  /** Each task's seeds are resampled apart, and alike for all arms, since arms share a seed's data. */
  function estimateOf(of: Claim["of"]): Estimate & { seeded: boolean } {
    let seeded = false;
    const statistic = (drawn: readonly (readonly number[])[]): number =>
      of((pooled, arm, metric) => {
        seeded ||= !exact.includes(arm);
        const scores = [pooled].flat().flatMap((task) => {
          if (metricsOf(task, arm, 1)?.[metric] === undefined)
            throw new InputError(`it asks for ${metric} of ${arm} on ${task}, which no job gave.`);
          return drawn[taskNames.indexOf(task)].map(
            (seed) => metricsOf(task, arm, seed)?.[metric] ?? Number.NaN,
          );
        });
        return rates.includes(metric) ? sum(scores) / scores.length : interquartileMean(scores);
      });
    const strata = taskNames.map(() => seeds);
    const value = attempt(run.name, () => statistic(strata));
    let interval: Estimate["interval"] = [value, value];
    try {
      if (seeded)
        ({ interval } = stratifiedBootstrap(strata, statistic, { random: new Random(0) }));
    } catch (error) {
      // A difference of infinities has no interval.
      if (!(error instanceof InputError)) throw error;
      interval = [Number.NaN, Number.NaN];
    }
    return {
      value: rounded(value),
      interval: [rounded(interval[0]), rounded(interval[1])],
      seeded,
    };
  }

  const claims = experiment.claims.map(({ of, ...claim }) => {
    const { seeded, ...found } = estimateOf(of);
    return {
      ...claim,
      ...found,
      verdict: seeded && run.seeds < 2 ? "none" : verdictOf(claim, found),
    };
  });
  const scores = Object.entries(tasks).flatMap(([task, arms]) =>
    Object.keys(metrics).flatMap((metric) =>
      arms
        .filter((arm) => metricsOf(task, arm, 1)?.[metric] !== undefined)
        .map((arm) => {
          const { seeded, ...found } = estimateOf((score) => score(task, arm, metric));
          const runs = (seeded ? seeds : [1]).map((seed) =>
            rounded(metricsOf(task, arm, seed)?.[metric] ?? Number.NaN),
          );
          return { task, arm, metric, ...found, runs };
        }),
    ),
  );
  const { name, command } = run;
  return {
    formatVersion: FORMAT_VERSION,
    name,
    title,
    source,
    command,
    versions: VERSIONS,
    deviations: [...deviations],
    metrics,
    curve,
    scales: experiment.scales,
    claims,
    scores,
  };
}

function attempt(name: string, measure: () => number): number {
  try {
    return measure();
  } catch (cause) {
    throw new InputError(`A claim of ${name} failed: ${(cause as Error).message}`, { cause });
  }
}

/** Reproduced if the whole interval is in the claim's range, and contradicted if none of it is. */
function verdictOf(
  { above, below }: Pick<Claim, "above" | "below">,
  { interval: [low, high] }: Estimate,
): (typeof VERDICTS)[number] {
  if ((above === undefined || low > above) && (below === undefined || high < below))
    return "reproduced";
  const outside = (above !== undefined && high <= above) || (below !== undefined && low >= below);
  return outside ? "contradicted" : "inconclusive";
}

function rounded(value: number): number {
  return Number(value.toPrecision(DIGITS));
}
