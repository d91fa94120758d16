import * as v from "valibot";
import { InputError } from "../errors.js";
import { describeValue } from "../format.js";
import { parseOptions } from "../options.js";
import { isArrayLike } from "../vectors.js";
import type { Env } from "./env.js";
import { isFiniteVector, requireAction } from "./require-action.js";
import { type Box, box, isContinuous, type Space } from "./spaces.js";
import { requireBox, wrapped } from "./wrapped.js";

export interface ActionNoiseOptions {
  /** A bias, for every dimension or for each. @defaultValue 0 */
  readonly mean?: number | ArrayLike<number>;
}

const actionNoiseSchema = { mean: v.optional(v.unknown(), 0) };

/**
 * Adds independent Gaussian noise to what is observed, and leaves the physical state alone.
 * Nothing is clipped, so noisy dimensions lose their bounds.
 *
 * @param deviation - In the observation's own units, for every dimension or for each.
 */
export function observationNoise<Actions extends Space>(
  env: Env<Space, Actions>,
  deviation: number | ArrayLike<number>,
): Env<Box, Actions> {
  requireBox(env, "Observation noise");
  const { observationSpace: space, random } = env;
  const deviations = deviationsFor(space, deviation);

  function blur(observation: ArrayLike<number>): number[] {
    return deviations.map((spread, i) =>
      spread > 0 ? random.normal(observation[i], spread) : observation[i],
    );
  }

  return {
    ...wrapped(env),
    observationSpace: {
      ...box(
        space.low.map((low, i) => (deviations[i] > 0 ? -Infinity : low)),
        space.high.map((high, i) => (deviations[i] > 0 ? Infinity : high)),
      ),
      ...(space.parts && { parts: space.parts }),
    },
    reset: () => blur(env.reset()),
    step(action) {
      const step = env.step(action);
      return { ...step, observation: blur(step.observation) };
    },
  };
}

/**
 * Adds independent Gaussian noise to each action, and clips what it disturbs to the action space.
 *
 * @param deviation - In the action's own units, for every dimension or for each.
 */
export function actionNoise<Observations extends Space>(
  env: Env<Observations, Space>,
  deviation: number | ArrayLike<number>,
  options: ActionNoiseOptions = {},
): Env<Observations, Box> {
  const { actionSpace: space, random } = env;
  if (!isContinuous(space)) {
    throw new InputError("Action noise needs continuous actions. Use random actions instead.");
  }
  const deviations = deviationsFor(space, deviation);
  const means = perDimension("mean", space, parseOptions(actionNoiseSchema, options).mean);
  return {
    ...wrapped(env),
    actionSpace: space,
    step(action) {
      requireAction(space, action);
      const disturbed = deviations.map((spread, i) => {
        const noise = spread > 0 ? random.normal(means[i], spread) : means[i];
        if (noise === 0) return action[i];
        return Math.max(space.low[i], Math.min(space.high[i], action[i] + noise));
      });
      return env.step(disturbed);
    },
  };
}

function deviationsFor(space: Box, deviation: unknown): number[] {
  const deviations = perDimension("deviation", space, deviation);
  if (deviations.every((spread) => spread >= 0)) return deviations;
  throw new InputError(`The noise's deviation must be 0 or more, not ${describeValue(deviation)}.`);
}

function perDimension(name: string, { low }: Box, given: unknown): number[] {
  const values = isArrayLike(given) ? given : low.map(() => given);
  if (isFiniteVector(values, low.length)) return Array.from(values);
  throw new InputError(
    `The noise's ${name} must be a finite number or an array of ${low.length}, not ${describeValue(given)}.`,
  );
}
