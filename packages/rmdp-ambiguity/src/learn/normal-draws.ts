import type { Mdp } from "@ballast-rl/core-mdp";
import {
  type Check,
  is,
  type OptionsOf,
  parseOptions,
  required,
} from "@ballast-rl/core-mdp/options";
import { sum } from "@ballast-rl/core-mdp/statistics";
import * as v from "valibot";

const normalOptions = {
  priorMean: required(is.finite, "Mean of the Gaussian prior on the unknown."),
  priorDeviation: required(is.positive, "Standard deviation of the Gaussian prior."),
  observations: required(
    v.array(is.finite, "a list of numbers") as Check<readonly number[]>,
    "Gaussian measurements of the unknown.",
  ),
  noise: required(is.positive, "Known standard deviation of a measurement."),
  model: required(
    is.callback<(unknown: number) => Mdp>(),
    "Builds the model for a value of the unknown.",
  ),
  count: required(is.positiveWhole, "Number of models to draw."),
  random: required(is.random, "Random stream of the draws."),
};

export type NormalOptions = OptionsOf<typeof normalOptions>;

/**
 * Draws for `learn` from a Normal posterior, where one unknown, such as a mean demand, decides the whole model.
 *
 * @example
 * normalDraws({ priorMean: 3, priorDeviation: 1, observations, noise: 1, model, count: 1000, random });
 */
export function normalDraws(options: NormalOptions): Mdp[] {
  const settings = parseOptions(normalOptions, options);
  const { priorMean, priorDeviation, observations, noise, count } = settings;
  const precision = 1 / priorDeviation ** 2 + observations.length / noise ** 2;
  const mean = (priorMean / priorDeviation ** 2 + sum(observations) / noise ** 2) / precision;
  return Array.from({ length: count }, () =>
    options.model(options.random.normal(mean, 1 / Math.sqrt(precision))),
  );
}
