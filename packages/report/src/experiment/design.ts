import type { Metrics, Random } from "@ballast-rl/core-mdp";

/** One run of one arm on one task. */
export interface Job {
  readonly task: string;
  readonly arm: string;
  readonly seed: number;
}

/** The interquartile mean of a metric over an arm's seeds. Several tasks are pooled. */
export type ScoreLookup = (task: string | readonly string[], arm: string, metric: string) => number;

/** Something that a paper says, as a number and the range in which that must lie. */
export interface Claim {
  readonly text: string;
  /** What the number is, in words. */
  readonly quantity: string;
  of(score: ScoreLookup): number;
  /** Both ends are strict. */
  readonly above?: number;
  readonly below?: number;
}

/** The default export of a module for `ballast bench run`, whose file gives the experiment its name. */
export interface Experiment {
  readonly title: string;
  /** The paper, and the place in it. */
  readonly source: string;
  /** The arms of each task. */
  readonly tasks: Readonly<Record<string, readonly string[]>>;
  readonly seeds: number;
  /** Arms that draw nothing at random, and so run once. */
  readonly exact?: readonly string[];
  /** What each metric is, in words. */
  readonly metrics: Readonly<Record<string, string>>;
  /** Metrics that are plain means over seeds, as a rate of failure must be. One that is only ever 0 or 1 is a rate anyway. */
  readonly rates?: readonly string[];
  /** For a rate that is a share of independent trials, how many each run makes. Its interval is then at least the binomial one. */
  readonly trials?: Readonly<Record<string, number>>;
  /** Tasks that differ only in one number, against which a report plots their metrics. */
  readonly curve?: { readonly label: string; readonly at: Readonly<Record<string, number>> };
  /** The returns that score 0 and 1 on a task, where a report pools the metrics `nominal` and `worst`. */
  readonly scales?: Readonly<Record<string, readonly [low: number, high: number]>>;
  /** @param random - The same for all arms of a task and seed, so that they can share their data. */
  run(job: Job, random: Random): Metrics | Promise<Metrics>;
  readonly claims: readonly Claim[];
  /** Every way in which it differs from the paper. */
  readonly deviations: readonly string[];
}

/** All that a summary needs. A sweep has one too. */
export type Design = Omit<Experiment, "run">;
