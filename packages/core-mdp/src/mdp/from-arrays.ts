import { InputError } from "../errors.js";
import { type BuildOptions, MdpBuilder } from "./build.js";
import type { Mdp } from "./mdp.js";

/** A model as dense arrays. States and actions are named by their positions. */
export interface DenseModel {
  /** By state, action and next state. `null` in place of a row makes that action unavailable. */
  readonly probabilities: ArrayLike<ArrayLike<ArrayLike<number> | null>>;
  /** By state and action: one reward, or one for each next state. */
  readonly rewards: ArrayLike<ArrayLike<number | ArrayLike<number> | null>>;
}

/**
 * Builds a sparse model from dense arrays. Transitions of probability 0 are left unlisted.
 *
 * @example
 * mdpFromArrays({ probabilities: [[[0.5, 0.5]], [[0, 1]]], rewards: [[1], [0]] });
 */
export function mdpFromArrays({ probabilities, rewards }: DenseModel, options?: BuildOptions): Mdp {
  const stateCount = probabilities.length;
  const builder = new MdpBuilder();
  requireLength("rewards", rewards, stateCount);
  for (let state = 0; state < stateCount; state++) {
    builder.addState(state);
    requireLength(`rewards[${state}]`, rewards[state], probabilities[state].length);
    for (let action = 0; action < probabilities[state].length; action++) {
      const row = probabilities[state][action];
      if (row === null) continue;
      const reward = rewards[state][action] ?? Number.NaN;
      const place = `[${state}][${action}]`;
      requireLength(`probabilities${place}`, row, stateCount);
      if (typeof reward !== "number") requireLength(`rewards${place}`, reward, stateCount);

      let listed = 0;
      for (let next = 0; next < stateCount; next++) {
        if (row[next] === 0) continue;
        const paid = typeof reward === "number" ? reward : reward[next];
        builder.add(state, action, next, row[next], paid);
        listed++;
      }
      if (listed === 0) {
        throw new InputError(
          `probabilities${place} is all zero. Write null for an unavailable action.`,
        );
      }
    }
  }
  return builder.build(options);
}

function requireLength(name: string, array: ArrayLike<unknown> | undefined, length: number): void {
  if (array?.length !== length) {
    throw new InputError(`${name} must be an array of ${length} entries, not of ${array?.length}.`);
  }
}
