import { InputError } from "@ballast-rl/core-mdp";
import * as v from "valibot";
import { VERSIONS } from "../cli/versions.js";
import { FORMAT_VERSION } from "../jobs/store.js";
import { comparisonsOf } from "./comparison.js";
import { Evidence, type Finished, rounded } from "./evidence.js";
import type { Design } from "./experiment.js";
import { IMPROVEMENT_VERDICTS, VERDICTS } from "./verdict.js";

export type { Finished };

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
  /** Release 0.1 wrote none. Its intervals are percentile bootstraps, which are too narrow. */
  intervals: v.optional(v.literal("small-sample")),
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
  /** Where nothing is claimed, as in a sweep: each arm's probability of improvement over the first. */
  improvements: v.optional(
    v.array(
      v.object({
        tasks: v.array(v.string()),
        metric: v.string(),
        arm: v.string(),
        over: v.string(),
        ...estimate,
        verdict: v.picklist(IMPROVEMENT_VERDICTS),
      }),
    ),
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

export function summarise(
  experiment: Design,
  { name, command, seeds }: { name: string; command: string; seeds: number },
  finished: readonly Finished[],
): Summary {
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
    versions: VERSIONS,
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

function improvementsOf(
  summary: Pick<Summary, "name" | "scales" | "scores">,
): Summary["improvements"] {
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
