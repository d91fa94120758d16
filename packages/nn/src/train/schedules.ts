import { is, type OptionsOf, parseOptions, required } from "@ballast-rl/core-mdp/options";

/** A value for each count of steps already taken, such as a learning rate. */
export type Schedule = (step: number) => number;

const scheduleOptions = {
  from: required(is.finite, "The value at step 0."),
  to: required(is.finite, "The final value, which is then held."),
  steps: required(is.positiveWhole, "The step at which the final value is reached."),
};

export type ScheduleOptions = OptionsOf<typeof scheduleOptions>;

export function linearSchedule(options: ScheduleOptions): Schedule {
  return eased(options, (progress) => progress);
}

/** Half a cosine wave (Loshchilov and Hutter, "SGDR: Stochastic Gradient Descent with Warm Restarts"). */
export function cosineSchedule(options: ScheduleOptions): Schedule {
  return eased(options, (progress) => (1 - Math.cos(Math.PI * progress)) / 2);
}

function eased(options: ScheduleOptions, ease: (progress: number) => number): Schedule {
  const { from, to, steps } = parseOptions(scheduleOptions, options);
  return (step) => (step >= steps ? to : from + (to - from) * ease(step / steps));
}
