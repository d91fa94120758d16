import { InputError } from "./errors.js";

const BRAND = Symbol.for("ballast.Random");

/** All that a stream needs to continue bit for bit. It survives JSON. */
export interface RandomState {
  readonly key: readonly number[];
  readonly words: readonly number[];
}

/**
 * A seeded stream of random numbers: xoshiro128** (Blackman and Vigna, "Scrambled Linear
 * Pseudorandom Number Generators"). Not for cryptography.
 *
 * @example
 * const random = new Random(7);
 * const noise = random.split("noise");
 * noise.normal();
 */
export class Random {
  readonly #key = new Uint32Array(4);
  readonly #words = new Uint32Array(4);

  /** @param seed - A whole number, or the `state` of a stream to continue. */
  constructor(seed: number | RandomState) {
    if (typeof seed === "object") {
      this.state = seed;
    } else if (Number.isSafeInteger(seed)) {
      this.#key.set(derive([0, 0, 0, 0], String(seed)));
      this.#words.set(this.#key);
    } else {
      throw new InputError(`A seed must be a whole number, not ${seed}.`);
    }
  }

  /** Recognises streams from any copy of this package, such as those that the command hands a user's module. */
  static [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === "object" && value !== null && BRAND in value;
  }

  static {
    Object.defineProperty(Random.prototype, BRAND, { value: true });
  }

  get state(): RandomState {
    return { key: [...this.#key], words: [...this.#words] };
  }

  set state({ key, words }: RandomState) {
    if (key?.length !== 4 || words?.length !== 4 || words.every((word) => word === 0)) {
      throw new InputError("This is not the state of a random stream.");
    }
    this.#key.set(key);
    this.#words.set(words);
  }

  /**
   * An independent stream that depends on the seed and `name` alone, so that drawing more numbers
   * in one part of a program never changes another's.
   */
  split(name: string | number): Random {
    const key = derive(this.#key, String(name));
    return new Random({ key, words: key });
  }

  /** 32 random bits, as an unsigned integer. */
  bits(): number {
    const words = this.#words;
    const result = Math.imul(rotate(Math.imul(words[1], 5), 7), 9);
    const shifted = words[1] << 9;
    words[2] ^= words[0];
    words[3] ^= words[1];
    words[1] ^= words[2];
    words[0] ^= words[3];
    words[2] ^= shifted;
    words[3] = rotate(words[3], 11);
    return result >>> 0;
  }

  /** Uniform on [low, high), from 53 random bits. */
  uniform(low = 0, high = 1): number {
    const unit = ((this.bits() >>> 5) * 2 ** 26 + (this.bits() >>> 6)) / 2 ** 53;
    return low + (high - low) * unit;
  }

  /** Uniform on 0, …, count − 1, without modulo bias. */
  integer(count: number): number {
    if (!Number.isInteger(count) || count < 1 || count > 2 ** 32) {
      throw new InputError(`count must be a whole number from 1 to 2^32, not ${count}.`);
    }
    const limit = 2 ** 32 - (2 ** 32 % count);
    let draw = this.bits();
    while (draw >= limit) draw = this.bits();
    return draw % count;
  }

  /** Gaussian, by Box and Muller's transform. */
  normal(mean = 0, deviation = 1): number {
    const radius = Math.sqrt(-2 * Math.log(1 - this.uniform()));
    return mean + deviation * radius * Math.cos(2 * Math.PI * this.uniform());
  }

  /** Gamma, with mean `shape · scale` (Marsaglia and Tsang, "A Simple Method for Generating Gamma Variables"). */
  gamma(shape: number, scale = 1): number {
    if (!(shape > 0 && shape < Infinity && scale > 0)) {
      throw new InputError(
        `A Gamma's shape and scale must be positive, not ${shape} and ${scale}.`,
      );
    }
    if (shape < 1) return this.gamma(shape + 1, scale) * (1 - this.uniform()) ** (1 / shape);
    const d = shape - 1 / 3;
    for (;;) {
      const x = this.normal();
      const root = 1 + x / Math.sqrt(9 * d);
      const v = root * root * root;
      if (v <= 0) continue;
      // The first test is cheap, and nearly always enough.
      const u = 1 - this.uniform();
      if (u < 1 - 0.0331 * x * x * x * x || Math.log(u) < (x * x) / 2 + d * (1 - v + Math.log(v)))
        return d * v * scale;
    }
  }

  /** A distribution from the Dirichlet with these positive concentrations, written to the start of `into`. */
  dirichlet(
    concentrations: ArrayLike<number>,
    into: Float64Array = new Float64Array(concentrations.length),
  ): Float64Array {
    const { length } = concentrations;
    let smallest = Infinity;
    for (let i = 0; i < length; i++) smallest = Math.min(smallest, concentrations[i]);
    if (!(smallest > 0)) throw new InputError(`A concentration must be positive, not ${smallest}.`);
    if (smallest >= 1) {
      for (let i = 0; i < length; i++) into[i] = this.gamma(concentrations[i]);
    } else {
      // In logarithms, since a Gamma of small shape can underflow to 0.
      let largest = -Infinity;
      for (let i = 0; i < length; i++) {
        const shape = concentrations[i];
        into[i] = Math.log(this.gamma(shape + 1)) + Math.log(1 - this.uniform()) / shape;
        largest = Math.max(largest, into[i]);
      }
      for (let i = 0; i < length; i++) into[i] = Math.exp(into[i] - largest);
    }
    let total = 0;
    for (let i = 0; i < length; i++) total += into[i];
    for (let i = 0; i < length; i++) into[i] /= total;
    return into;
  }

  /** An index in [start, end), drawn in proportion to its weight. */
  categorical(weights: ArrayLike<number>, start = 0, end = weights.length): number {
    let total = 0;
    for (let i = start; i < end; i++) total += weights[i] >= 0 ? weights[i] : Number.NaN;
    if (!(total > 0 && total < Infinity)) {
      throw new InputError("Weights must be finite, not negative, and not all zero.");
    }
    let remaining = this.uniform() * total;
    let drawn = start;
    for (let i = start; i < end && remaining >= 0; i++) {
      if (weights[i] > 0) drawn = i;
      remaining -= weights[i];
    }
    return drawn;
  }

  /** Shuffles `items` in place and returns them. */
  shuffle<Items extends { length: number; [index: number]: unknown }>(items: Items): Items {
    for (let i = items.length - 1; i > 0; i--) {
      const j = this.integer(i + 1);
      [items[i], items[j]] = [items[j], items[i]];
    }
    return items;
  }
}

function rotate(word: number, by: number): number {
  return (word << by) | (word >>> (32 - by));
}

/** Hashes a key and a name to a new key. The closing rounds spread every bit over all four words. */
function derive(parent: ArrayLike<number>, name: string): number[] {
  const key = Array.from(parent);
  const codes = Array.from(name, (character) => character.codePointAt(0) ?? 0);
  [name.length, ...codes, 0, 0, 0, 0, 0, 0, 0, 0].forEach((code, round) => {
    const mixed = avalanche(key[(round + 3) % 4] + code + Math.imul(round + 1, 0x9e3779b9));
    key[round % 4] = (key[round % 4] ^ mixed) >>> 0;
  });
  return key;
}

/** The finaliser of MurmurHash3. */
function avalanche(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
