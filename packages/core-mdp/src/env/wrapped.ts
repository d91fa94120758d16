import { InputError } from "../errors.js";
import { describeValue } from "../format.js";
import { isArrayLike } from "../vectors.js";
import type { Env, Settable } from "./env.js";
import type { Box, Space } from "./spaces.js";

/**
 * Every member of an environment, for a wrapper to spread and then override. It may be a class's instance.
 *
 * @param own - What the wrapper remembers, which joins the end of the physical state.
 */
export function wrapped<Observations extends Space, Actions extends Space>(
  env: Env<Observations, Actions>,
  own?: Float64Array,
): Env<Observations, Actions> {
  const { id, observationSpace, actionSpace, random, state } = env;
  return {
    id,
    observationSpace,
    actionSpace,
    random,
    parameters: env.parameters,
    parameterRanges: env.parameterRanges,
    lanes: env.lanes,
    returnRange: env.returnRange,
    returnRangeWithin: env.returnRangeWithin?.bind(env),
    state: state && own ? extended(state, own) : state,
    reset: () => env.reset(),
    step: (action) => env.step(action),
    actionMask: env.actionMask?.bind(env),
    makePosterior: env.makePosterior?.bind(env),
    close: env.close?.bind(env),
  };
}

function extended(inner: Settable<Float64Array>, own: Float64Array): Settable<Float64Array> {
  return {
    get() {
      const physical = inner.get();
      const whole = new Float64Array(physical.length + own.length);
      whole.set(physical);
      whole.set(own, physical.length);
      return whole;
    },
    set(whole) {
      if (!isArrayLike(whole)) {
        throw new InputError(`A state must be an array of numbers, not ${describeValue(whole)}.`);
      }
      const split = whole.length - own.length;
      if (split < 0) throw new InputError(`A state of ${whole.length} numbers is too short.`);
      const tail = whole.slice(split);
      if (!tail.every(Number.isFinite)) {
        throw new InputError(`A state must be finite, but this ends in ${describeValue(tail)}.`);
      }
      try {
        inner.set(whole.slice(0, split));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        // The inner message counts only the numbers that reached it.
        throw new InputError(
          `${error.message} A wrapper, such as a time limit, takes the last ${own.length} of the ${whole.length} given.`,
        );
      }
      own.set(tail);
    },
  };
}

/** Refuses a wrapper's count of steps or frames unless it is a positive whole number. */
export function requireCount(subject: string, count: number): void {
  if (Number.isSafeInteger(count) && count > 0) return;
  throw new InputError(`${subject} must be a positive whole number, not ${describeValue(count)}.`);
}

/** Refuses an environment whose observations are not vectors. */
export function requireBox<Actions extends Space>(
  env: Env<Space, Actions>,
  wrapper: string,
): asserts env is Env<Box, Actions> {
  if (env.observationSpace.kind === "box") return;
  throw new InputError(`${wrapper} needs observations that are vectors, but these are discrete.`);
}
