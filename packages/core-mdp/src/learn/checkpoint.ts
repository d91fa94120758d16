import type { Settable } from "../env/env.js";
import { InputError } from "../errors.js";
import type { Random } from "../random.js";
import type { Checkpoint } from "./learner.js";

/** A learner's `state`, from the arrays, counts and random streams that learning changes in place. */
export function checkpointOf(
  arrays: Checkpoint,
  counts: Record<string, number>,
  streams: readonly Random[],
): Settable<Checkpoint> {
  function get(): Checkpoint {
    return Object.fromEntries([
      ...Object.entries(arrays).map(([name, array]) => [name, array.slice()]),
      ...Object.entries(counts).map(([name, count]) => [name, Float64Array.of(count)]),
      ...streams.map(({ state }, i) => [
        `random${i}`,
        Float64Array.of(...state.key, ...state.words),
      ]),
    ]);
  }

  function set(checkpoint: Checkpoint): void {
    for (const [name, { length }] of Object.entries(get())) {
      if (checkpoint[name]?.length === length) continue;
      throw new InputError(
        `The checkpoint is of another learner or problem: "${name}" has ${checkpoint[name]?.length ?? "no"} entries, not ${length}.`,
      );
    }
    for (const [i, random] of streams.entries()) {
      const numbers = Array.from(checkpoint[`random${i}`]);
      random.state = { key: numbers.slice(0, 4), words: numbers.slice(4) };
    }
    for (const [name, array] of Object.entries(arrays)) array.set(checkpoint[name]);
    for (const name of Object.keys(counts)) counts[name] = checkpoint[name][0];
  }
  return { get, set };
}

/** Several parts' states as one, each under its name and the separator. A part named "" keeps its own keys. */
export function joinedState(
  parts: Readonly<Record<string, Settable<Checkpoint> | undefined>>,
  separator = "/",
): Settable<Checkpoint> {
  const present = Object.entries(parts).flatMap(([name, part]) =>
    part ? [{ prefix: name && name + separator, part }] : [],
  );
  return {
    get: () =>
      Object.fromEntries(
        present.flatMap(({ prefix, part }) =>
          Object.entries(part.get()).map(([key, array]) => [prefix + key, array]),
        ),
      ),
    set(checkpoint) {
      for (const { prefix, part } of present) {
        const own = Object.entries(checkpoint).filter(([key]) => key.startsWith(prefix));
        part.set(Object.fromEntries(own.map(([key, array]) => [key.slice(prefix.length), array])));
      }
    },
  };
}
