/** Tells time limits from terminations, where a data set has one flag for both. */

import { InputError } from "@ballast-rl/core-mdp";
import type { Dataset } from "../data/dataset.js";
import { apparentLimit } from "../data/findings.js";

/** @param limit - Episodes of so many steps were cut short. At 0, none was. */
export function withLoggedLimit(data: Dataset, limit: number | undefined): Dataset {
  if (limit === undefined) return data;
  const { starts } = data;
  const terminated = data.terminated.map((ended, episode) => {
    const length = starts[episode + 1] - starts[episode];
    if (limit > 0 && length > limit)
      throw new InputError(`loggedLimit is ${limit}, but episode ${episode} has ${length} steps.`);
    return length === limit ? 0 : ended;
  });
  return { ...data, terminated, origin: { ...data.origin, unsureEndings: false } };
}

/** A learner that takes a time limit for the task's end seeks or shuns the states in which it fell. */
export function requireKnownEndings(data: Dataset): void {
  const limit = data.origin.unsureEndings && apparentLimit(data);
  if (limit)
    throw new InputError(
      `${limit.episodes} episodes are done at exactly ${limit.steps} steps, the longest, and the data set does not say why. If that is a time limit, set the option loggedLimit=${limit.steps}. If the task ends there, set the option loggedLimit=0.`,
    );
}
