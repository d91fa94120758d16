import { refuseSize } from "./host";

/** Bare pointers: they have no length, and nothing checks an index. */
export type Floats = StaticArray<f64>;
export type Ints = StaticArray<i32>;

export const NO_FLOATS = changetype<Floats>(0);
export const NO_INTS = changetype<Ints>(0);

const MOST_PAGES: u64 = 65_535;
let top: u64 = 0;

/** Frees everything. */
export function reset(): void {
  top = ((__heap_base as u64) + 15) & ~15;
}

export function mark(): u64 {
  return top;
}

/** Frees what was allocated since a `mark`. */
export function release(since: u64): void {
  top = since;
}

/** The memory is not cleared, so pages that are never used cost nothing. */
export function allocate(count: i32, width: i32): usize {
  const address = top;
  top += ((count as u32 as u64) * (width as u64) + 15) & ~15;
  const needed = (top >> 16) + 1;
  const pages = memory.size() as u64;
  if (needed > pages) {
    const generous = min(needed + (needed >> 3), MOST_PAGES);
    const grew =
      needed <= MOST_PAGES &&
      (memory.grow((generous - pages) as i32) >= 0 || memory.grow((needed - pages) as i32) >= 0);
    if (!grew) refuseSize();
  }
  return address as usize;
}

export function floats(count: i32): Floats {
  return changetype<Floats>(allocate(count, 8));
}

export function ints(count: i32): Ints {
  return changetype<Ints>(allocate(count, 4));
}

export function addressOf<T>(array: StaticArray<T>, index: i32): usize {
  return changetype<usize>(array) + ((index as usize) << alignof<T>());
}

export function from<T>(array: StaticArray<T>, index: i32): StaticArray<T> {
  return changetype<StaticArray<T>>(addressOf(array, index));
}

export function fill<T>(array: StaticArray<T>, count: i32, value: T): void {
  for (let i = 0; i < count; i++) array[i] = value;
}

export function copy<T>(into: StaticArray<T>, source: StaticArray<T>, count: i32): void {
  for (let i = 0; i < count; i++) into[i] = source[i];
}

/** A longer array that begins with the first `count` entries of this one. */
export function grown<T>(array: StaticArray<T>, count: i32, capacity: i32): StaticArray<T> {
  const address = allocate(capacity, sizeof<T>() as i32);
  memory.copy(address, changetype<usize>(array), (count as usize) << alignof<T>());
  return changetype<StaticArray<T>>(address);
}

/** An object whose fields are not set. The `new` of AssemblyScript would use an allocator of its own. */
export function blank<T>(): T {
  return changetype<T>(allocate(1, offsetof<T>() as i32));
}
