import type { Env } from "./env.js";
import { type Box, box, type Space } from "./spaces.js";
import { requireBox, requireCount, wrapped } from "./wrapped.js";

/**
 * Observes the latest few observations end to end, oldest first. An episode starts with copies of
 * its first. The frames join the end of the state.
 */
export function frameStack<Actions extends Space>(
  env: Env<Space, Actions>,
  frames: number,
): Env<Box, Actions> {
  requireBox(env, "A frame stack");
  requireCount("The number of frames", frames);
  const { low, high, parts } = env.observationSpace;
  const width = low.length;
  const stack = new Float64Array(frames * width);
  const stacked = Array.from({ length: frames }, (_, frame) =>
    (parts ?? []).map((part) => ({ ...part, name: `${frame}.${part.name}` })),
  );
  return {
    ...wrapped(env, stack),
    observationSpace: {
      ...box(
        stack.map((_, i) => low[i % width]),
        stack.map((_, i) => high[i % width]),
      ),
      ...(parts && { parts: stacked.flat() }),
    },
    reset() {
      const first = env.reset();
      for (let frame = 0; frame < frames; frame++) stack.set(first, frame * width);
      return stack.slice();
    },
    step(action) {
      const step = env.step(action);
      stack.copyWithin(0, width).set(step.observation, stack.length - width);
      return { ...step, observation: stack.slice() };
    },
  };
}
