import { numberThat, parseOptions, positiveWhole } from "@ballast-rl/core-mdp/options";

/** A value for each count of steps already taken, such as a learning rate. */
export type Schedule = (step: number) => number;

export interface ScheduleOptions {
  readonly from: number;
  /** Reached after `steps`, and then held. */
  readonly to: number;
  readonly steps: number;
}

const finite = numberThat("a finite number", Number.isFinite);
const schema = { from: finite, to: finite, steps: positiveWhole };

export function linearSchedule(options: ScheduleOptions): Schedule {
  return eased(options, (progress) => progress);
}

/** Half a cosine wave (Loshchilov and Hutter, "SGDR: Stochastic Gradient Descent with Warm Restarts"). */
export function cosineSchedule(options: ScheduleOptions): Schedule {
  return eased(options, (progress) => (1 - Math.cos(Math.PI * progress)) / 2);
}

function eased(options: ScheduleOptions, ease: (progress: number) => number): Schedule {
  const { from, to, steps } = parseOptions(schema, options);
  return (step) => (step >= steps ? to : from + (to - from) * ease(step / steps));
}
