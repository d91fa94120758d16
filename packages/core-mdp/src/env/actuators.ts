import { InputError } from "../errors.js";
import type { Env } from "./env.js";
import { type Level, levelOf, SHARE } from "./level.js";
import { requireAction } from "./require-action.js";
import { type Box, isContinuous, type Space } from "./spaces.js";
import { wrapped } from "./wrapped.js";

/** The action nearest to 0. */
export function restingAction({ low, high }: Box): number[] {
  return low.map((least, i) => Math.min(Math.max(0, least), high[i]));
}

/** Half the range of each entry of a vector, or 1 where it has none. A discrete space has no entries. */
export function halfRangesOf(space: Space): number[] {
  if (space.kind !== "box") return [];
  return space.low.map((low, i) =>
    Number.isFinite(space.high[i] - low) ? (space.high[i] - low) / 2 : 1,
  );
}

/**
 * Weakens every actuator: an action is clipped to its bounds, and then loses a share of its
 * distance from 0, or from the bound nearest to 0.
 */
export function actuatorLoss<Observations extends Space>(
  env: Env<Observations, Space>,
  share: Level,
): Env<Observations, Box> {
  const { actionSpace: space } = env;
  if (!isContinuous(space))
    throw new InputError("Only continuous actions can be weakened. Use random actions instead.");
  const level = levelOf("An actuator's loss", SHARE, share, env.random);
  const resting = restingAction(space);
  const loss = new Float64Array(1);
  return {
    ...wrapped(env, loss),
    actionSpace: space,
    reset() {
      const first = env.reset();
      loss[0] = level.draw();
      return first;
    },
    step(action) {
      requireAction(space, action);
      const clipped = (i: number): number =>
        Math.min(Math.max(action[i], space.low[i]), space.high[i]);
      return env.step(resting.map((rest, i) => rest + (1 - loss[0]) * (clipped(i) - rest)));
    },
  };
}
