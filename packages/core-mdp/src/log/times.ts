/** The column of dates or times that orders the rows of a log or a data set. */

import { InputError } from "../errors.js";
import { quote } from "../format.js";
import { isDate, isUndated, parseTimestamp } from "../text/dates.js";
import { columnsFlag } from "../text/headings.js";

const AS_THEY_STAND =
  "If the rows are in order as they stand, add --columns time= to leave it out.";

export class Times {
  /** One list for plain numbers. For dates, one for each way to read them. */
  #readings: number[][] = [[]];

  get isDated(): boolean {
    return this.#readings.length > 1;
  }

  /** @param asNumber - Reads it, if it is no date. */
  add(text: string, asNumber: () => number): void {
    const dated = isDate(text) ? parseTimestamp(text) : undefined;
    if (dated?.every(Number.isNaN))
      throw new InputError(
        `the time ${quote(text)} is not a number or a date. Write one such as 2024-01-31 14:30. ${AS_THEY_STAND}`,
      );
    if (dated && !this.isDated) this.#readings = dated.map(() => [...this.#readings[0]]);
    const plain = dated ? Number.NaN : asNumber();
    for (const [i, times] of this.#readings.entries()) times.push(dated ? dated[i] : plain);
  }

  /**
   * The one reading that orders each episode's rows.
   *
   * @param episodes - The episode of each time.
   */
  settle(name: string, episodes: ArrayLike<number>): readonly number[] {
    const [dayFirst, monthFirst, yearFirst] = this.#readings;
    if (!this.isDated) return dayFirst;
    if (dayFirst.some(isUndated) && !isRising(episodes, dayFirst))
      throw new InputError(
        `${name} has times without a date or a year that run backwards within an episode, so either midnight or New Year passes, or its rows are out of order. Write them in full, or add a column "step". ${AS_THEY_STAND}`,
      );
    const isPossible = (times: readonly number[]): boolean => !times.some(Number.isNaN);
    const possible = [dayFirst, monthFirst].filter(isPossible);
    // 24-01-31 is rare beside 31-01-24, so it counts only where nothing else fits the file's order.
    const fitsOrder = (times: readonly number[]): boolean => isRising(episodes, times);
    if (isPossible(yearFirst) && fitsOrder(yearFirst) && !possible.some(fitsOrder))
      return yearFirst;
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
      `${name} has dates such as 01/02/2024 that may have the day or the month first, and that changes the order of its rows. Write them as 2024-01-31, or add a column "step". ${AS_THEY_STAND}`,
    );
  }
}

function isRising(episodes: ArrayLike<number>, times: readonly number[], sign = 1): boolean {
  const latest = new Map<number, number>();
  return times.every((time, row) => {
    const before = latest.get(episodes[row]) ?? -Infinity;
    latest.set(episodes[row], sign * time);
    return sign * time >= before;
  });
}

/**
 * Plain numbers under "time" or "T" may be a duration, a countdown or a temperature. They reorder
 * a log only if they tick evenly, or if sorting by them is what puts its endings last.
 *
 * @param ended - By row, 1 where an episode terminated.
 */
export function requireClock(
  { name, heading }: { readonly name: string; readonly heading: string },
  episodes: ArrayLike<number>,
  times: readonly number[],
  ended: ArrayLike<number>,
): void {
  if (isRising(episodes, times)) return;
  const endsEarly = (rows: readonly number[]): boolean =>
    rows.some((row, i) => ended[row] === 1 && episodes[rows[i + 1]] === episodes[row]);
  const filed = [...times.keys()].sort((a, b) => episodes[a] - episodes[b]);
  const sorted = filed.toSorted((a, b) => episodes[a] - episodes[b] || times[a] - times[b]);
  if (endsEarly(filed) && !endsEarly(sorted)) return;
  const strides = sorted.flatMap((row, i) =>
    episodes[sorted[i - 1]] === episodes[row] ? times[row] - times[sorted[i - 1]] : [],
  );
  const isEven = strides.every((stride) => Math.abs(stride / strides[0] - 1) < 1e-6);
  if (isEven && !isRising(episodes, times, -1)) return;
  throw new InputError(
    `${name}: the column ${quote(heading)} would put the rows in another order. If it is the time of each row, add ${columnsFlag("time", heading)}. ${AS_THEY_STAND}`,
  );
}
