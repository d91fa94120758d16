import type { Block, Heap } from "./heap.js";

/** The values that a tensor and its reshaped views share. */
export interface Storage {
  /** Absent once it is freed. */
  block: Block | undefined;
  /** How many claims keep it from being freed, while a scope closes or a backward pass runs. */
  holds: number;
  /** Whether it is a variable's. */
  readonly mutable: boolean;
}

/** Decides how long storage lives: until its scope closes or, outside one, while it is referred to. */
export class Scopes {
  readonly #heap: Heap;
  /** What the open scopes own, outermost first. */
  readonly #owned: Storage[] = [];
  #depth = 0;
  readonly #unowned = new FinalizationRegistry<Block>((block) => this.#heap.free(block));

  constructor(heap: Heap) {
    this.#heap = heap;
  }

  /** Marks this moment, for `sweep`. */
  get position(): number {
    return this.#owned.length;
  }

  allocate(size: number, mutable: boolean): Storage {
    const block = this.#heap.allocate(size);
    const storage = { block, holds: 0, mutable };
    if (this.#depth > 0 && !mutable) this.#owned.push(storage);
    else this.#unowned.register(storage, block);
    return storage;
  }

  free(storage: Storage): void {
    if (storage.block) this.#heap.free(storage.block);
    storage.block = undefined;
  }

  /** Frees what was allocated since a position, and is not held. */
  sweep(start: number): void {
    const owned = this.#owned;
    let kept = start;
    for (let i = start; i < owned.length; i++) {
      if (owned[i].holds > 0) owned[kept++] = owned[i];
      else this.free(owned[i]);
    }
    while (owned.length > kept) owned.pop();
  }

  /** Returns the position to close it with. */
  open(): number {
    this.#depth++;
    return this.position;
  }

  /** Ends the innermost scope. Of what it owned, `results` pass outward and the rest is freed. */
  close(start: number, results: readonly Storage[]): void {
    for (const storage of results) storage.holds++;
    this.sweep(start);
    for (const storage of results) storage.holds--;
    if (--this.#depth > 0) return;
    while (this.#owned.length > 0) {
      const storage = this.#owned.pop() as Storage;
      if (storage.block) this.#unowned.register(storage, storage.block);
    }
  }

  /** Ends the innermost scope, and passes all that it owned to the one around it. */
  merge(): void {
    this.#depth--;
  }
}
