import type { Checkpoint, Settable } from "@ballast-rl/core-mdp";

/** Several parts' states as one, each under its name and a slash. */
export function joinedState(
  parts: Readonly<Record<string, Settable<Checkpoint> | undefined>>,
): Settable<Checkpoint> {
  const present = Object.entries(parts).flatMap(([name, part]) =>
    part ? [{ prefix: `${name}/`, part }] : [],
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
