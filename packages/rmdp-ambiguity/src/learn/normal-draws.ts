import type { Mdp, Random } from "@ballast-rl/core-mdp";
import {
  numberThat,
  parseOptions,
  positiveNumber,
  positiveWhole,
  randomStream,
} from "@ballast-rl/core-mdp/options";
import { sum } from "@ballast-rl/core-mdp/statistics";
import * as v from "valibot";

export interface NormalOptions {
  /** The mean and deviation of the Gaussian prior on the unknown. */
  readonly priorMean: number;
  readonly priorDeviation: number;
  /** Gaussian measurements of the unknown. */
  readonly observations: readonly number[];
  /** Their deviation, which is known. */
  readonly noise: number;
  /** The model for a value of the unknown. */
  model(unknown: number): Mdp;
  readonly count: number;
  readonly random: Random;
}

const finite = numberThat("a finite number", Number.isFinite);
const schema = {
  priorMean: finite,
  priorDeviation: positiveNumber,
  observations: v.array(finite, "a list of numbers"),
  noise: positiveNumber,
  model: v.function("a function"),
  count: positiveWhole,
  random: randomStream,
};

/**
 * Draws for `learn` from a Normal posterior, where one unknown, such as a mean demand, decides the whole model.
 *
 * @example
 * normalDraws({ priorMean: 3, priorDeviation: 1, observations, noise: 1, model, count: 1000, random });
 */
export function normalDraws(options: NormalOptions): Mdp[] {
  const { priorMean, priorDeviation, observations, noise, count } = parseOptions(schema, options);
  const precision = 1 / priorDeviation ** 2 + observations.length / noise ** 2;
  const mean = (priorMean / priorDeviation ** 2 + sum(observations) / noise ** 2) / precision;
  return Array.from({ length: count }, () =>
    options.model(options.random.normal(mean, 1 / Math.sqrt(precision))),
  );
}
