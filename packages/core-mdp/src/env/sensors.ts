import { InputError } from "../errors.js";
import { describeValue } from "../format.js";
import { isArrayLike } from "../vectors.js";
import type { Env } from "./env.js";
import { type Level, levelOf, SHARE } from "./level.js";
import { isFiniteVector } from "./require-action.js";
import type { Box, Space } from "./spaces.js";
import { requireBox, wrapped } from "./wrapped.js";

/**
 * Miscalibrates the sensors: for a whole episode, each entry of an observation is off by one
 * uniform draw within ±size. The bounds of the observations widen by as much.
 *
 * @param size - In the observation's own units, for every entry or for each.
 */
export function sensorBias<Actions extends Space>(
  env: Env<Space, Actions>,
  size: number | ArrayLike<number>,
): Env<Box, Actions> {
  requireBox(env, "A sensor bias");
  const { observationSpace: space, random } = env;
  const sizes = isArrayLike(size) ? Array.from(size) : space.low.map(() => size);
  if (!isFiniteVector(sizes, space.low.length) || sizes.some((one) => one < 0))
    throw new InputError(
      `A sensor bias must be a number from 0 up, or ${space.low.length} of them, not ${describeValue(size)}.`,
    );
  const offsets = new Float64Array(sizes.length);
  const read = (observation: ArrayLike<number>): Float64Array =>
    offsets.map((offset, i) => observation[i] + offset);
  return {
    ...wrapped(env, offsets),
    observationSpace: {
      ...space,
      low: space.low.map((low, i) => low - sizes[i]),
      high: space.high.map((high, i) => high + sizes[i]),
    },
    reset() {
      const first = env.reset();
      offsets.set(sizes.map((one) => one * random.uniform(-1, 1)));
      return read(first);
    },
    step(action) {
      const step = env.step(action);
      return { ...step, observation: read(step.observation) };
    },
  };
}

/**
 * Loses readings: after an episode's first observation, each sensor keeps its last reading with
 * some probability. A sensor is one entry, or a whole part of a `Dict` if that is one-hot.
 */
export function sensorDropout<Actions extends Space>(
  env: Env<Space, Actions>,
  probability: Level,
): Env<Box, Actions> {
  requireBox(env, "Sensor dropout");
  const { observationSpace: space, random } = env;
  const level = levelOf("The probability of dropout", SHARE, probability, random);
  const widths = sensorWidths(space);
  const own = new Float64Array(1 + space.low.length);
  const held = own.subarray(1);
  return {
    ...wrapped(env, own),
    reset() {
      const first = env.reset();
      own[0] = level.draw();
      held.set(first);
      return first;
    },
    step(action) {
      const step = env.step(action);
      let end = 0;
      for (const width of widths) {
        end += width;
        if (random.uniform() < own[0]) continue;
        for (let i = end - width; i < end; i++) held[i] = step.observation[i];
      }
      return { ...step, observation: held.slice() };
    },
  };
}

function sensorWidths({ low, parts }: Box): number[] {
  return (parts ?? [{ name: "", shape: [low.length] }]).flatMap(
    ({ shape, categories }) =>
      categories ?? Array(shape.reduce((size, length) => size * length, 1)).fill(1),
  );
}
