const CLOCK =
  /(?:^|[T, ]+)(\d{1,2}):(\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*([ap]m)?\s*(Z|UTC|[+-]\d\d(?::?\d\d)?)?$/i;
const DATE = /^(\d{1,4})[-/.] ?(\d{1,2})[-/.] ?(\d{1,4})\.?$/;
const NAMED_MONTH = /^(?=.*\d)(?=.*\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec))/i;

/** Excel's "Nov-23", and "2023-11". */
const MONTH = /^(?:([a-z]{3,9})-(\d\d)|(\d{4})-(\d\d))$/i;

/** Times without a date, and dates without a year, are put here, long before any other. */
const UNDATED = -1e15;

/** A time in milliseconds, if a date such as 01/02/24 has its day first, its month, or its year. NaN where it cannot. */
export type Timestamp = readonly [dayFirst: number, monthFirst: number, yearFirst: number];

/** Whether a cell is meant as a date or a time of day, rather than as a number. */
export function isDate(text: string): boolean {
  return /[: ]|\d[-/.]\d+[-/.]|\d-\d|[a-z]{3}/i.test(text);
}

export function isUndated(time: number): boolean {
  return time < UNDATED / 2;
}

/** Reads a date, a time of day, or both. */
export function parseTimestamp(text: string): Timestamp {
  const clock = CLOCK.exec(text);
  const day = clock ? text.slice(0, clock.index) : text;
  const since = clock ? millisecondsOf(clock) : 0;
  const [dayFirst, monthFirst = dayFirst, yearFirst = dayFirst] =
    clock && day === "" ? [UNDATED] : parseDate(day);
  return [dayFirst + since, monthFirst + since, yearFirst + since];
}

function parseDate(text: string): number[] {
  const utc = (year: number, month: number, day: number): number =>
    month >= 1 && month <= 12 && day >= 1 && day <= 31
      ? Date.UTC(year < 69 ? year + 2000 : year, month - 1, day)
      : Number.NaN;
  const parts = DATE.exec(text)?.slice(1).map(Number);
  if (parts) {
    const [a, b, c] = parts;
    if (a > 31) return [utc(a, b, c)];
    return [utc(c, b, a), utc(c, a, b), c > 31 ? Number.NaN : utc(a, b, c)];
  }
  const [, name, short, year, month] = MONTH.exec(text) ?? [];
  if (year) return [utc(Number(year), Number(month), 1)];
  if (!NAMED_MONTH.test(text)) return [Number.NaN];
  if (name)
    return [Date.parse(`1 ${name} ${Number(short) + (Number(short) < 69 ? 2000 : 1900)} UTC`)];
  const lacksYear = /^\D*\d\d?\D*$/.test(text);
  return [lacksYear ? UNDATED + Date.parse(`${text} 2000 UTC`) : Date.parse(`${text} UTC`)];
}

function millisecondsOf([, hours, minutes, seconds = "0", half, zone = ""]: string[]): number {
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const [, sign, zoneHours = 0, zoneMinutes = 0] = /([+-])(\d\d):?(\d\d)?/.exec(zone) ?? [];
  const offset = (sign === "-" ? -1 : 1) * (60 * Number(zoneHours) + Number(zoneMinutes));
  return 1000 * (60 * (60 * hour + Number(minutes) - offset) + Number(seconds.replace(",", ".")));
}
