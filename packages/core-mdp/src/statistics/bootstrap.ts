import * as v from "valibot";
import { parseOptions, positiveWhole, randomStream } from "../options.js";
import type { Random } from "../random.js";
import { confidenceEntry, type Estimate } from "./estimate.js";
import { quantile } from "./scores.js";

export interface BootstrapOptions {
  readonly random: Random;
  /** @defaultValue 0.95 */
  readonly confidence?: number;
  /** @defaultValue 2000 */
  readonly resamples?: number;
}

const bootstrapSchema = {
  random: randomStream,
  confidence: confidenceEntry,
  resamples: v.optional(positiveWhole),
};

/**
 * A percentile interval, from resampling the runs of each stratum (such as a task) apart.
 * It takes any statistic, but needs some 30 runs: with five, a 95% interval for a mean covers about
 * 83% of the time. The functions named `estimate…` hold at small sizes.
 *
 * @example
 * stratifiedBootstrap([hopper, walker], (tasks) => interquartileMean(tasks.flat()), { random });
 */
export function stratifiedBootstrap<Run>(
  strata: readonly (readonly Run[])[],
  statistic: (strata: readonly (readonly Run[])[]) => number,
  options: BootstrapOptions,
): Estimate {
  const { confidence = 0.95, resamples = 2000 } = parseOptions(bootstrapSchema, options);
  const { random } = options;
  const value = statistic(strata);
  const draws = new Float64Array(resamples).map(() =>
    statistic(strata.map((runs) => runs.map(() => runs[random.integer(runs.length)]))),
  );
  const tail = (1 - confidence) / 2;
  return { value, interval: [quantile(draws, tail), quantile(draws, 1 - tail)] };
}
