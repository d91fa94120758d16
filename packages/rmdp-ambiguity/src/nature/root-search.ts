/** Proposals that are taken in a row, before every other step bisects. */
const TRUSTED = 6;
const LARGEST = 1e300;

/** Halves a positive interval: in orders of magnitude while it spans them, and then in length. */
export function middleOf(low: number, high: number): number {
  return high < 4 * low ? (low + high) / 2 : Math.sqrt(low) * Math.sqrt(high);
}

/** Keeps Newton's method for a positive root safe, however many orders of magnitude away that is. */
export class RootSearch {
  low = 0;
  high = Infinity;
  #steps = 0;
  #stride = 2;

  restart(): this {
    this.low = this.#steps = 0;
    this.high = Infinity;
    this.#stride = 2;
    return this;
  }

  /** The point to try after `x`, or NaN if no number is left between the bracket's ends. */
  next(x: number, tooLow: boolean, proposal: number): number {
    if (tooLow) this.low = x;
    else this.high = x;
    const { low, high } = this;
    const trusted = ++this.#steps <= TRUSTED || this.#steps % 2 === 0;
    if (trusted && proposal > low && proposal < Math.min(high, LARGEST)) return proposal;

    let middle = middleOf(low, high);
    if (low === 0 || high === Infinity) {
      this.#stride = Math.min(this.#stride ** 2, 1e30);
      middle = high < Infinity ? high / this.#stride : Math.min(low * this.#stride || 1, LARGEST);
    }
    return middle > low && middle < high ? middle : Number.NaN;
  }
}
