import { InputError, quote } from "../errors.js";

const CLOCK =
  /(?:^|[T, ]+)(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*([ap]m)?\s*(Z|UTC|[+-]\d\d(?::?\d\d)?)?$/i;
const DATE = /^(\d{1,4})[-/.] ?(\d{1,2})[-/.] ?(\d{1,4})\.?$/;
const NAMED_MONTH = /^(?=.*\d)(?=.*\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec))/i;

/** Times of day without a date are put on this one, long before any other. */
const UNDATED = -1e15;

/** A time in milliseconds, if a date such as 01/02/2024 has its day first, and if its month. NaN where it cannot. */
export type Timestamp = readonly [dayFirst: number, monthFirst: number];

/** Reads a date, a time of day, or both. */
export function parseTimestamp(text: string): Timestamp {
  const clock = CLOCK.exec(text);
  const day = clock ? text.slice(0, clock.index) : text;
  const since = clock ? millisecondsOf(clock) : 0;
  const [dayFirst, monthFirst] = clock && day === "" ? [UNDATED, UNDATED] : parseDate(day);
  if (!(Number.isNaN(dayFirst) && Number.isNaN(monthFirst)))
    return [dayFirst + since, monthFirst + since];
  throw new InputError(
    `the time ${quote(text)} is not a number or a date. Write one such as 2024-01-31 14:30.`,
  );
}

function parseDate(text: string): Timestamp {
  const parts = DATE.exec(text)?.slice(1).map(Number);
  if (!parts) {
    const named = NAMED_MONTH.test(text) ? Date.parse(`${text} UTC`) : Number.NaN;
    return [named, named];
  }
  const utc = (year: number, month: number, day: number): number =>
    month >= 1 && month <= 12 && day >= 1 && day <= 31
      ? Date.UTC(year < 69 ? year + 2000 : year, month - 1, day)
      : Number.NaN;
  const [a, b, c] = parts;
  return a > 31 ? [utc(a, b, c), utc(a, b, c)] : [utc(c, b, a), utc(c, a, b)];
}

function millisecondsOf([, hours, minutes, seconds = "0", half, zone = ""]: string[]): number {
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const [, sign, zoneHours = 0, zoneMinutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  const offset = (sign === "-" ? -1 : 1) * (60 * Number(zoneHours) + Number(zoneMinutes));
  return 1000 * (60 * (60 * hour + Number(minutes) - offset) + Number(seconds.replace(",", ".")));
}

/**
 * The one reading of a column that orders each episode's rows.
 *
 * @param episodes - The episode of each time.
 */
export function settleTimes(
  name: string,
  episodes: ArrayLike<number>,
  [dayFirst, monthFirst]: readonly [readonly number[], readonly number[]],
): readonly number[] {
  const latest = new Map<number, number>();
  for (const [row, time] of dayFirst.entries()) {
    if (time < UNDATED / 2 && time < (latest.get(episodes[row]) ?? time))
      throw new InputError(
        `${name} has times of day that run backwards within an episode, so either midnight passes or its rows are out of order. Add the dates, or a column "step".`,
      );
    latest.set(episodes[row], time);
  }
  const possible = [dayFirst, monthFirst].filter((times) => !times.some(Number.isNaN));
  if (possible.length === 0)
    throw new InputError(
      `${name} has dates with the day first, and others with the month first. Write them all as 2024-01-31.`,
    );
  if (possible.length === 1 || dayFirst.every((time, row) => time === monthFirst[row]))
    return possible[0];
  const [one, other] = possible.map((times) =>
    [...times.keys()].sort((a, b) => episodes[a] - episodes[b] || times[a] - times[b]),
  );
  if (one.every((row, i) => row === other[i])) return dayFirst;
  throw new InputError(
    `${name} has dates such as 01/02/2024 that may have the day or the month first, and that changes the order of its rows. Write them as 2024-01-31, or add a column "step".`,
  );
}
