import { InputError } from "@ballast-rl/core-mdp";

/** 4 GiB as float32. */
const MOST_NUMBERS = 2 ** 30;

/** Checked before memory is taken, since a small file may claim any size. */
export function requireRoom(numbers: number): void {
  if (numbers > MOST_NUMBERS)
    throw new InputError(`It has more than ${MOST_NUMBERS} numbers, the limit. Use a part of it.`);
}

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
