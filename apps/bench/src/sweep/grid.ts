import { InputError } from "@ballast-rl/core-mdp";
import type { Options } from "../train/config.js";

/** A sweep may have this many jobs, and so no grid may have more points. */
export const MAX_JOBS = 100_000;

/** Every way of taking one value from each list. What is no list is a list of one. */
export function combinations(grid: Options): Options[] {
  let points: Options[] = [{}];
  for (const [key, given] of Object.entries(grid)) {
    const values = [given].flat();
    if (values.length === 0) throw new InputError(`The list for ${key} is empty.`);
    if (points.length * values.length > MAX_JOBS)
      throw new InputError(`The lists have more than ${MAX_JOBS} combinations.`);
    points = points.flatMap((point) => values.map((value) => ({ ...point, [key]: value })));
  }
  return points;
}

/** "ppo, hidden = [64,64]". */
export function labelOf(name: string | undefined, settings: Options = {}): string {
  const pairs = Object.entries(settings).map(
    ([key, value]) => `${key} = ${typeof value === "object" ? JSON.stringify(value) : value}`,
  );
  return [...(name === undefined ? [] : [name]), ...pairs].join(", ");
}
