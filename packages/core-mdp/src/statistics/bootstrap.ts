import { is, type OptionsOf, option, parseOptions, required } from "../options.js";
import { type Estimate, intervalOptions } from "./estimate.js";
import { quantile } from "./scores.js";

const bootstrapOptions = {
  ...intervalOptions,
  random: required(is.random, "Random stream of the resampling."),
  resamples: option(is.positiveWhole, 2000, "Number of bootstrap resamples."),
};
export type BootstrapOptions = OptionsOf<typeof bootstrapOptions>;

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
  const { confidence, resamples, random } = parseOptions(bootstrapOptions, options);
  const value = statistic(strata);
  const draws = new Float64Array(resamples).map(() =>
    statistic(strata.map((runs) => runs.map(() => runs[random.integer(runs.length)]))),
  );
  const tail = (1 - confidence) / 2;
  return { value, interval: [quantile(draws, tail), quantile(draws, 1 - tail)] };
}
