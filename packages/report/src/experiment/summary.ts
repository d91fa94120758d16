import { InputError } from "@ballast-rl/core-mdp";
import * as v from "valibot";
import { IMPROVEMENT_VERDICTS, VERDICTS } from "./verdict.js";

export const FORMAT_VERSION = 1;

/** JSON has an infinity as text, and NaN as null. */
const bound = v.union([
  v.number(),
  v.pipe(v.picklist(["Infinity", "-Infinity"]), v.transform(Number)),
]);
const figure = v.union([
  bound,
  v.nan(),
  v.pipe(
    v.null(),
    v.transform(() => Number.NaN),
  ),
]);
const estimate = { value: figure, interval: v.pipe(v.tuple([figure, figure]), v.readonly()) };

const summarySchema = v.object({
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
      above: v.optional(bound),
      below: v.optional(bound),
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

/** What an experiment or a sweep found. It is small enough to commit, and holds all that a report needs. */
export type Summary = v.InferOutput<typeof summarySchema>;

/**
 * Checks a summary, as `JSON.parse` gives it.
 *
 * @throws InputError naming the field at fault.
 */
export function parseSummary(stored: unknown, name = "This"): Summary {
  const { success, output, issues } = v.safeParse(summarySchema, stored);
  if (success) return output;
  throw new InputError(
    `${name} is not a summary that this release can read: see its ${v.getDotPath(issues[0])}.`,
  );
}
