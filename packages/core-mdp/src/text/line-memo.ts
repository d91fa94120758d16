const SLOTS = 2 ** 12;

/**
 * Remembers what runs of bytes were found to mean. A model checker's file repeats a few lines
 * millions of times, but for a number at their start, and recalling one allocates nothing.
 */
export class LineMemo<Meaning> {
  readonly #keys = new Array<Uint8Array | undefined>(SLOTS).fill(undefined);
  readonly #meanings = new Array<Meaning | undefined>(SLOTS).fill(undefined);

  get(bytes: Uint8Array, start: number, end: number): Meaning | undefined {
    const slot = slotOf(bytes, start, end);
    const key = this.#keys[slot];
    if (key?.length !== end - start) return undefined;
    for (let i = 0; i < key.length; i++) if (key[i] !== bytes[start + i]) return undefined;
    return this.#meanings[slot];
  }

  /** This may displace another entry. */
  set(bytes: Uint8Array, start: number, end: number, meaning: Meaning): void {
    const slot = slotOf(bytes, start, end);
    this.#keys[slot] = bytes.slice(start, end);
    this.#meanings[slot] = meaning;
  }
}

/** The FNV-1a hash. */
function slotOf(bytes: Uint8Array, start: number, end: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = start; i < end; i++) hash = Math.imul(hash ^ bytes[i], 0x01000193);
  return (hash ^ (hash >>> 15)) & (SLOTS - 1);
}
