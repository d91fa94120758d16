import type { Critic } from "@ballast-rl/agents";
import { actionValues, rowOf } from "@ballast-rl/agents/seams";
import {
  type Box,
  type Env,
  InputError,
  type Member,
  type Space,
  wrapped,
} from "@ballast-rl/core-mdp";
import type { Attacker } from "./attacker.js";
import type { Direction } from "./directions.js";

/**
 * Algorithm 3's side of the environment: each step runs with the parameters ω₀ + ηA, where A is ±1
 * in halves of each one's range. Under `rua` the signs are drawn for each episode, since fresh ones
 * would cancel. Under `fgm-qac`, each is the one that lowers the next value, found by a step ahead.
 */
export function attackedDynamics(
  env: Env<Box>,
  attacker: Attacker,
  direction: Direction,
  discount: number,
): Env {
  const { parameters, state, random } = env;
  const ranges = Object.entries(env.parameterRanges ?? {});
  if (!parameters || ranges.length === 0)
    throw new InputError(
      "An attack on the dynamics needs an environment with parameters and their ranges.",
    );
  if (direction === "fgm-c")
    throw new InputError("fgm-c moves observations. For the dynamics, use rua or fgm-qac.");
  if (direction === "fgm-qac" && !state)
    throw new InputError(
      "fgm-qac looks a step ahead, which needs a state that can be set. Use rua.",
    );
  const nominal = parameters.get();
  const width = env.observationSpace.low.length;
  const own = new Float64Array(width + ranges.length);
  const [clean, signs] = [own.subarray(0, width), own.subarray(width)];

  function moveBy(magnitude: number, heading: ArrayLike<number>): void {
    const moved = ranges.map(([name, [low, high]], i): [string, number] => {
      const value = nominal[name] + (magnitude * heading[i] * (high - low)) / 2;
      const [least, most] = [Math.min(low, nominal[name]), Math.max(high, nominal[name])];
      return [name, Math.min(Math.max(value, least), most)];
    });
    const present = parameters?.get();
    if (moved.some(([name, value]) => present?.[name] !== value))
      parameters?.set(Object.fromEntries(moved));
  }

  /** Each trial uses the same random numbers, and leaves no trace. */
  function valueAfter(action: Member<Space>, magnitude: number, heading: Float64Array): number {
    const { actor, critic } = attacker.reference;
    const [physical, randomState] = [state?.get() as Float64Array, random.state];
    moveBy(magnitude, heading);
    const { observation, reward, terminated } = env.step(action);
    state?.set(physical);
    random.state = randomState;
    if (terminated) return reward;
    return actor.nn.scope(() => {
      const features = actor.features(actor.nn.tensor(observation));
      const next = actor.greedy(actor.network.forward(features).output);
      return reward + discount * actionValues(critic as Critic, features, next).item();
    });
  }

  function worstSigns(action: Member<Space>, magnitude: number): Float64Array {
    return signs.map((_, i) => {
      const along = (sign: number): Float64Array => signs.map((_, j) => (i === j ? sign : 0));
      const [down, up] = [-1, 1].map((sign) => valueAfter(action, magnitude, along(sign)));
      return up < down ? 1 : -1;
    });
  }

  return {
    ...wrapped(env, own),
    reset() {
      moveBy(0, signs);
      signs.set(ranges.map(() => 2 * attacker.random.integer(2) - 1));
      clean.set(rowOf(env.observationSpace, env.reset()));
      return clean.slice();
    },
    step(action) {
      const actions = action as ArrayLike<number>;
      const magnitudes = attacker.magnitudeAt(clean, actions);
      const looksAhead = direction === "fgm-qac" && magnitudes > 0;
      moveBy(magnitudes, looksAhead ? worstSigns(action, magnitudes) : signs);
      const step = env.step(action);
      const nextCleanObservations = rowOf(env.observationSpace, step.observation);
      attacker.record({
        cleanObservations: clean,
        seen: clean,
        actions,
        magnitudes,
        rewards: step.reward,
        nextCleanObservations,
        continues: Number(!step.terminated),
      });
      clean.set(nextCleanObservations);
      return step;
    },
  };
}
