import { InputError } from "@ballast-rl/core-mdp";
import { is, isArrayLike, type OptionsOf, option } from "@ballast-rl/core-mdp/options";

export const featureOptions = {
  stateFeatures: option(
    is.callback<(state: number) => ArrayLike<number>>(),
    undefined,
    "Features φ(s) of the critic, of which the first must be 1. The default is one-hot, with a constant.",
  ),
  actionFeatures: option(
    is.callback<(state: number, action: number) => ArrayLike<number>>(),
    undefined,
    "Features φ(s, a) of the log-linear policy. The default is one-hot.",
  ),
};
export type FeatureOptions = OptionsOf<typeof featureOptions>;

/** One row's nonzero features. */
type Entries = readonly (readonly [feature: number, value: number])[];

/** A feature vector φ for each of some rows, kept without its zeros. */
class Features {
  readonly dimension: number;

  readonly #start: Int32Array;
  readonly #feature: Int32Array;
  readonly #value: Float64Array;
  /** The largest ‖φ‖². Steps are divided by it, so that they suit features of any scale. */
  readonly #scale: number;

  private constructor(dimension: number, rows: readonly Entries[]) {
    const entries = rows.flat();
    this.dimension = dimension;
    this.#start = new Int32Array(rows.length + 1);
    for (const [i, row] of rows.entries()) this.#start[i + 1] = this.#start[i] + row.length;
    this.#feature = Int32Array.from(entries, ([feature]) => feature);
    this.#value = Float64Array.from(entries, ([, value]) => value);
    this.#scale = rows
      .map((row) => row.reduce((squares, [, value]) => squares + value ** 2, 0))
      .reduce((a, b) => Math.max(a, b));
  }

  /** @param constant - Whether a constant takes the place of the first row's indicator, which keeps the rank full. */
  static oneHot(count: number, constant: boolean): Features {
    const entriesOf = (row: number): Entries =>
      (constant && row > 0 ? [0, row] : [row]).map((feature) => [feature, 1]);
    return new Features(
      count,
      Array.from({ length: count }, (_, row) => entriesOf(row)),
    );
  }

  /** @param nameOf - Names a row's call in a message. */
  static from(
    count: number,
    vectorOf: (row: number) => ArrayLike<number>,
    nameOf: (row: number) => string,
  ): Features {
    let dimension = 0;
    const rows = Array.from({ length: count }, (_, row) => {
      const given = vectorOf(row);
      const vector = isArrayLike(given) ? Array.from(given) : [];
      dimension ||= vector.length;
      if (vector.length > 0 && vector.length === dimension && vector.every(Number.isFinite))
        return [...vector.entries()].filter(([, value]) => value !== 0);
      throw new InputError(
        `${nameOf(row)} must give an array of ${dimension || "some"} finite numbers, not ${given}.`,
      );
    });
    return new Features(dimension, rows);
  }

  /** φᵀw. */
  dot(row: number, weights: Float64Array): number {
    let total = 0;
    for (let i = this.#start[row]; i < this.#start[row + 1]; i++)
      total += this.#value[i] * weights[this.#feature[i]];
    return total;
  }

  /** A step of least squares: w += size · φ(target − φᵀw). */
  fit(row: number, weights: Float64Array, target: number, size: number): void {
    const change = (size / this.#scale) * (target - this.dot(row, weights));
    for (let i = this.#start[row]; i < this.#start[row + 1]; i++)
      weights[this.#feature[i]] += change * this.#value[i];
  }
}

/** The user's features, checked, or else the defaults. */
export function featuresOf(
  stateCount: number,
  actionCount: number,
  { stateFeatures, actionFeatures }: FeatureOptions,
): { ofState: Features; ofPair: Features } {
  const ofState = stateFeatures
    ? Features.from(stateCount, stateFeatures, (state) => `stateFeatures(${state})`)
    : Features.oneHot(stateCount, true);
  const constant = new Float64Array(ofState.dimension).fill(1, 0, 1);
  for (let state = 0; state < stateCount; state++) {
    const first = ofState.dot(state, constant);
    if (first !== 1)
      throw new InputError(`stateFeatures(${state}) must begin with the constant 1, not ${first}.`);
  }

  const split = (pair: number): [state: number, action: number] => [
    Math.floor(pair / actionCount),
    pair % actionCount,
  ];
  const ofPair = actionFeatures
    ? Features.from(
        stateCount * actionCount,
        (pair) => actionFeatures(...split(pair)),
        (pair) => `actionFeatures(${split(pair).join(", ")})`,
      )
    : Features.oneHot(stateCount * actionCount, false);
  return { ofState, ofPair };
}
