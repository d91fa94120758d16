import { withRoom } from "./row.js";

/** Yields indices in order of their keys. Nature seldom needs more than a few, so this beats sorting. */
export class IndexHeap {
  size = 0;
  #keys = new Float64Array(0);
  #indices = new Int32Array(0);

  /** Starts again with the first `count` keys: lowest first, or highest if `sign` is −1. */
  fill(keys: Float64Array, count: number, sign: number): void {
    this.#keys = withRoom(this.#keys, count);
    this.#indices = withRoom(this.#indices, count);
    this.size = count;
    for (let i = count - 1; i >= 0; i--) this.#sink(i, sign * keys[i], i);
  }

  pop(): number {
    const top = this.#indices[0];
    const last = --this.size;
    this.#sink(0, this.#keys[last], this.#indices[last]);
    return top;
  }

  #sink(from: number, key: number, index: number): void {
    const keys = this.#keys;
    const indices = this.#indices;
    const size = this.size;
    let place = from;
    for (let child = 2 * place + 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && keys[child + 1] < keys[child]) child++;
      if (key <= keys[child]) break;
      keys[place] = keys[child];
      indices[place] = indices[child];
      place = child;
    }
    keys[place] = key;
    indices[place] = index;
  }
}
