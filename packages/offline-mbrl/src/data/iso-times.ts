/** Dates in the order of ISO 8601, which leaves no doubt of the day and the month. */
import { InputError } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/internal";

const ISO = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d(?:\.\d+)?)?(Z|[+-]\d\d:\d\d)?)?$/;

/** In milliseconds, with the day first and with the month first. */
export function parseTimestamp(text: string): readonly [number, number] {
  const found = ISO.exec(text);
  const time = found ? Date.parse(found[1] || text.length === 10 ? text : `${text}Z`) : Number.NaN;
  if (!Number.isNaN(time)) return [time, time];
  throw new InputError(
    `the time ${quote(text)} is not a number or a date. Write one such as 2024-01-31 14:30.`,
  );
}

export function settleTimes(
  _name: string,
  _episodes: ArrayLike<number>,
  [times]: readonly [readonly number[], readonly number[]],
): readonly number[] {
  return times;
}
