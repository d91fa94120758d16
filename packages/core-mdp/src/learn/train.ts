import * as v from "valibot";
import { InputError } from "../errors.js";
import { is, parseOptions } from "../options.js";
import type { Learner, Metrics } from "./learner.js";

export interface TrainOptions {
  /** The steps to reach, counting any that the learner has already taken. */
  readonly steps: number;
  /** Steps between calls of `onMetrics`. @defaultValue a fiftieth of `steps` */
  readonly every?: number;
  /** Gets the learner's metrics, with its `steps`. Training waits for it, so it may save `state`. */
  readonly onMetrics?: (metrics: Metrics) => unknown;
  /** Stops training, by rejecting. The learner is left whole, and can go on later. */
  readonly signal?: AbortSignal;
}

export const trainOptions = {
  steps: is.positiveWhole,
  every: v.optional(is.positiveWhole),
  onMetrics: v.optional(is.callback()),
  signal: v.optional(v.unknown()),
};

/** How long learning may keep the event loop waiting. */
const SLICE_MILLISECONDS = 50;

/**
 * The one training loop: it drives any learner, and yields to the event loop as it goes.
 *
 * @throws InputError if a metric becomes NaN, before `onMetrics` could save that state.
 * @example
 * await train(learner, { steps: 100_000, onMetrics: console.log });
 */
export async function train(
  learner: Pick<Learner, "steps" | "advanceTo" | "metrics">,
  options: TrainOptions,
): Promise<void> {
  parseOptions(trainOptions, options);
  const { steps, every = Math.ceil(steps / 50), onMetrics, signal } = options;
  let stride = 1;
  let rested = performance.now();
  while (learner.steps < steps) {
    const due = Math.min(steps, every * (Math.floor(learner.steps / every) + 1));
    while (learner.steps < due) {
      signal?.throwIfAborted();
      const started = performance.now();
      learner.advanceTo(Math.min(due, learner.steps + stride));
      const now = performance.now();
      const quick = now - started < SLICE_MILLISECONDS / 4;
      stride = quick ? Math.min(every, 2 * stride) : Math.ceil(stride / 2);
      if (now - rested < SLICE_MILLISECONDS) continue;
      await new Promise((resume) => setTimeout(resume));
      rested = performance.now();
    }
    const metrics = learner.metrics();
    const broken = Object.keys(metrics).find((name) => Number.isNaN(metrics[name]));
    if (broken) {
      throw new InputError(
        `Training diverged: ${broken} is NaN after ${learner.steps} steps. Try a lower learning rate, or smaller rewards.`,
      );
    }
    await onMetrics?.({ steps: learner.steps, ...metrics });
  }
}
