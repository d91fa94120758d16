/** Whether a value is a plain or typed array. */
export function isArrayLike(value: unknown): value is ArrayLike<number> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

/** Whether a value is an object of names and values. */
export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** 0, 1, …, count − 1. */
export function indices(count: number): Int32Array {
  return new Int32Array(count).map((_, i) => i);
}

/** The sum of the entries from `start` up to `end`. */
export function sum(values: ArrayLike<number>, start = 0, end = values.length): number {
  let total = 0;
  for (let i = start; i < end; i++) total += values[i];
  return total;
}

/** The arithmetic mean. */
export function meanOf(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

/** The least and the greatest. Unlike `Math.min(...values)`, it takes a list of any length. */
export function extentOf(values: Iterable<number>): [low: number, high: number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) [low, high] = [Math.min(low, value), Math.max(high, value)];
  return [low, high];
}

/** The inner product. */
export function dot(x: Float64Array, y: Float64Array): number {
  let total = 0;
  for (let i = 0; i < x.length; i++) total += x[i] * y[i];
  return total;
}

/** The largest magnitude of an entry, or NaN if any entry is NaN. */
export function maxNorm(x: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < x.length; i++) largest = Math.max(largest, Math.abs(x[i]));
  return largest;
}

/** The largest magnitude of a finite entry. */
export function finiteNorm(x: Float64Array): number {
  return maxNorm(x.filter(Number.isFinite));
}

/** Items by a key, in order of first appearance. Those whose key is undefined are left out. */
export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key | undefined,
): [Key, Item[]][] {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (key !== undefined && !groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups];
}
