import type { Env } from "./env.js";
import type { Space } from "./spaces.js";
import { requireCount, wrapped } from "./wrapped.js";

/** Truncates each episode after some steps. The count of steps joins the end of the state. */
export function timeLimit<Observations extends Space, Actions extends Space>(
  env: Env<Observations, Actions>,
  steps: number,
): Env<Observations, Actions> {
  requireCount("A time limit", steps);
  const elapsed = new Float64Array(1);
  return {
    ...wrapped(env, elapsed),
    // A shorter episode may earn less, or more, than any whole one.
    returnRange: env.returnRangeWithin?.(steps),
    returnRangeWithin: (sooner) => env.returnRangeWithin?.(Math.min(sooner, steps)),
    reset() {
      elapsed[0] = 0;
      return env.reset();
    },
    step(action) {
      const step = env.step(action);
      return ++elapsed[0] >= steps ? { ...step, truncated: true } : step;
    },
  };
}
