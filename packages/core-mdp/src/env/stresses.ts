/** The stresses that training, an evaluation and an audit all name in the same way. */

import * as v from "valibot";
import { type Check, is, type OptionsOf, option } from "../options.js";
import { actuatorLoss, halfRangesOf } from "./actuators.js";
import { actionDelay, observationDelay } from "./delay.js";
import type { Env, ParameterRanges } from "./env.js";
import { DELAY, isLevel, type Level, type LevelKind, type LevelSource, SHARE } from "./level.js";
import { actionNoise } from "./noise.js";
import { randomActions } from "./random-actions.js";
import { isFiniteVector } from "./require-action.js";
import { sensorBias, sensorDropout } from "./sensors.js";

const level = (kind: LevelKind): Check<Exclude<Level, LevelSource>> =>
  is.valueThat(`${kind.words}, or a range of two`, (given) => isLevel(kind, given));

/** The `vary` option. */
export const varyOption = option(
  is.valueThat<ParameterRanges>(
    "a range [low, high] for each of some parameters, finite and in order",
    (given) =>
      v.is(is.record, given) &&
      Object.keys(given).length > 0 &&
      Object.values(given).every((range) => isFiniteVector(range, 2) && range[0] <= range[1]),
  ),
  undefined,
  "The uncertain parameters, each with its range.",
);

/** The options that `stressed` applies. */
export const stressOptions = {
  actionDelay: option(
    level(DELAY),
    undefined,
    "Steps by which each action arrives late, or a range that each episode draws from.",
  ),
  observationDelay: option(
    level(DELAY),
    undefined,
    "Steps by which each observation arrives late, or a range that each episode draws from.",
  ),
  sensorBias: option(
    is.valueThat<number | readonly number[]>("a number from 0 up, or a list of them", (given) =>
      [given].flat().every((size) => v.is(is.nonNegative, size)),
    ),
    undefined,
    "Largest offset of an entry of the observation, for all entries or for each. An episode draws its offsets once.",
  ),
  sensorDropout: option(
    level(SHARE),
    undefined,
    "Probability that a sensor repeats its last reading, or a range that each episode draws from.",
  ),
  actuatorLoss: option(
    level(SHARE),
    undefined,
    "Share of their strength that continuous actions lose, or a range that each episode draws from.",
  ),
  actionNoise: option(
    is.nonNegative,
    undefined,
    "Standard deviation of the noise on continuous actions, as a share of half their range.",
  ),
  randomActions: option(is.share, undefined, "Probability of a random action at each step."),
};

/** Delays, and faults of sensors and actuators. */
export type Stresses = OptionsOf<typeof stressOptions>;

/** The stresses whose size can change from one episode to the next. */
export type Leveled = "actionDelay" | "observationDelay" | "sensorDropout" | "actuatorLoss";

/** The environment under some stresses. A sensor bias is in the observation's own units. */
export function stressed(
  plain: Env,
  stresses: Omit<Stresses, Leveled> & Partial<Record<Leveled, Level | undefined>>,
): Env {
  let env = plain;
  if (stresses.actuatorLoss) env = actuatorLoss(env, stresses.actuatorLoss);
  const { actionNoise: noise } = stresses;
  if (noise)
    env = actionNoise(
      env,
      halfRangesOf(env.actionSpace).map((half) => noise * half),
    );
  if (stresses.randomActions) env = randomActions(env, stresses.randomActions);
  if (stresses.actionDelay) env = actionDelay(env, stresses.actionDelay);
  if (stresses.sensorBias) env = sensorBias(env, stresses.sensorBias);
  if (stresses.sensorDropout) env = sensorDropout(env, stresses.sensorDropout);
  if (stresses.observationDelay) env = observationDelay(env, stresses.observationDelay);
  return env;
}
