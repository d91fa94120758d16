import { requireRoom } from "./stored-array.js";

/** Rows of one width, in an array that grows. */
export class Rows {
  count = 0;
  readonly width: number;
  #values: Float32Array;

  constructor(width: number, capacity = 0) {
    this.width = width;
    this.#values = new Float32Array(width * capacity);
  }

  get values(): Float32Array {
    return this.#values.subarray(0, this.count * this.width);
  }

  push(row: number | ArrayLike<number>): void {
    const at = this.count++ * this.width;
    if (at === this.#values.length) {
      requireRoom(at);
      const grown = new Float32Array(this.width * Math.ceil(1.5 * this.count));
      grown.set(this.#values);
      this.#values = grown;
    }
    if (typeof row === "number") this.#values.fill(row, at, at + this.width);
    else this.#values.set(row, at);
  }
}
