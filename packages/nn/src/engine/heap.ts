import type { Machine } from "./backend.js";
import type { Address } from "./kernels.js";

/** A stretch of memory, from `address` up to `end`. */
export interface Block {
  readonly address: Address;
  readonly end: Address;
}

const FLOAT_BYTES = 4;
const PAGE = 65_536 / FLOAT_BYTES;
/** Blocks start on a cache line. One is also left at the end, for kernels that read a little too far. */
const LINE = 16;
/** Up to this many floats, growing is better than merging. */
const SMALL_MEMORY = 2 ** 22;

/**
 * Hands out blocks of the memory. A training step asks for the same sizes as the one before, so
 * freed blocks wait in lists by size, and are merged only when they hoard the memory or it is full.
 */
export class Heap {
  /** The whole memory. Any allocation may replace this view. */
  floats = new Float32Array();
  #used = 0;
  #freeByCapacity = new Map<number, Block[]>();
  /** Free stretches to cut new blocks from, in order of address. */
  #spans: { address: Address; end: Address }[];
  readonly #machine: Machine;
  readonly #mostPages: number;

  constructor(machine: Machine, limitBytes: number) {
    this.#machine = machine;
    this.#mostPages = Math.floor(limitBytes / FLOAT_BYTES / PAGE);
    this.#spans = [{ address: machine.firstFreeAddress, end: machine.firstFreeAddress }];
    this.#grow(LINE);
  }

  get usedBytes(): number {
    return FLOAT_BYTES * this.#used;
  }

  allocate(size: number): Block {
    const capacity = capacityFor(size);
    const block = this.#freeByCapacity.get(capacity)?.pop() ?? this.#newBlock(capacity);
    this.#used += capacity;
    return block;
  }

  free(block: Block): void {
    const capacity = block.end - block.address;
    this.#used -= capacity;
    const list = this.#freeByCapacity.get(capacity);
    if (list) list.push(block);
    else this.#freeByCapacity.set(capacity, [block]);
  }

  #newBlock(capacity: number): Block {
    const hoarded = this.floats.length > Math.max(SMALL_MEMORY, 2 * (this.#used + capacity));
    let block = this.#cut(capacity) ?? (hoarded ? undefined : this.#growAndCut(capacity));
    if (block) return block;
    this.#merge();
    block = this.#cut(capacity) ?? this.#growAndCut(capacity);
    if (block) return block;
    throw new RangeError(
      `Out of memory: a tensor needs ${inBytes(capacity)}, and ${inBytes(this.#used)} of at most ${inBytes(this.#mostPages * PAGE)} are in use. Give each step a scope, and carry values between steps in a variable: a tensor returned from the outermost scope lives on.`,
    );
  }

  #cut(capacity: number): Block | undefined {
    const span = this.#spans.find(({ address, end }) => end - address >= capacity);
    if (!span) return undefined;
    span.address += capacity;
    return { address: span.address - capacity, end: span.address };
  }

  #growAndCut(capacity: number): Block | undefined {
    const generous = Math.max(capacity, this.floats.length / 4);
    return this.#grow(generous) || this.#grow(capacity) ? this.#cut(capacity) : undefined;
  }

  /** Lengthens the last span, which ends with the memory, to `capacity`. */
  #grow(capacity: number): boolean {
    const { memory } = this.#machine;
    const last = this.#spans[this.#spans.length - 1];
    const pages = Math.ceil((last.address + capacity + LINE) / PAGE);
    if (pages > this.#mostPages) return false;
    try {
      memory.grow(pages - memory.buffer.byteLength / FLOAT_BYTES / PAGE);
    } catch {
      return false;
    }
    this.floats = new Float32Array(memory.buffer);
    this.#machine.grown();
    last.end = this.floats.length - LINE;
    return true;
  }

  #merge(): void {
    const free = [...this.#freeByCapacity.values(), this.#spans].flat();
    this.#freeByCapacity = new Map();
    this.#spans = [];
    for (const { address, end } of free.sort((a, b) => a.address - b.address || a.end - b.end)) {
      const last = this.#spans.at(-1);
      if (last?.end === address) last.end = end;
      else this.#spans.push({ address, end });
    }
  }
}

/** Rounds up by at most an eighth, so that similar sizes share blocks. */
function capacityFor(size: number): number {
  if (size <= LINE) return LINE;
  const grain = Math.max(LINE, 0x10000000 >> Math.clz32(size));
  return Math.ceil(size / grain) * grain;
}

function inBytes(floats: number): string {
  const kibibytes = (FLOAT_BYTES * floats) / 1024;
  return kibibytes < 1024 ? `${kibibytes.toFixed(1)} KiB` : `${(kibibytes / 1024).toFixed(1)} MiB`;
}
