import type { Chain } from "./chain.js";

/** Gauss-Seidel goes on alone while each round leaves less than this share of the change. */
const GOOD_RATE = 0.8;

/** x = b + γPx on some states of a chain, with x = 0 on the rest. */
export interface System {
  readonly states: Int32Array;
  readonly discount: number;
  readonly b: Float64Array;
}

/**
 * Solves a chain's linear systems.
 *
 * Symmetric Gauss-Seidel is hard to beat while values flow one way, but crawls when they diffuse.
 * Then it becomes the preconditioner of BiCGSTAB (van der Vorst, "Bi-CGSTAB: A Fast and Smoothly
 * Converging Variant of Bi-CG for the Solution of Nonsymmetric Linear Systems").
 * No bound rests on the answer: callers check it with the true operator.
 */
export class ChainSolver {
  readonly #chain: Chain;
  #krylov: Float64Array[] | undefined;
  #rounds = 0;

  constructor(chain: Chain) {
    this.#chain = chain;
  }

  /** Improves x by a fixed number of Gauss-Seidel passes, in the order of the system's states. */
  relax(system: System, x: Float64Array, passes: number): void {
    for (let pass = 0; pass < passes; pass++) this.#pass(system, x, 1, 1);
  }

  /** Improves x until a round of Gauss-Seidel changes no entry by more than `accuracy`. */
  solve(system: System, x: Float64Array, accuracy: number, maxRounds: number): void {
    this.#rounds = maxRounds;
    let change = Infinity;
    let plainRounds = 2;
    while (this.#rounds > 0) {
      const before = change;
      change = this.#round(system, x, 1);
      if (!(change > accuracy)) break;
      if (--plainRounds < 0 && change > GOOD_RATE * before) {
        // BiCGSTAB can break down. Gauss-Seidel cannot, so it then gets as long a turn.
        const roundsBefore = this.#rounds;
        if (!this.#accelerate(system, x, accuracy)) plainRounds = roundsBefore - this.#rounds;
        change = Infinity;
      }
    }
  }

  /** One round, forwards and back, on x = weight · b + γPx. Returns the largest single change. */
  #round(system: System, x: Float64Array, weight: number): number {
    this.#rounds--;
    return Math.max(this.#pass(system, x, weight, 1), this.#pass(system, x, weight, -1));
  }

  #pass(
    { states, discount, b }: System,
    x: Float64Array,
    weight: number,
    direction: number,
  ): number {
    const { start, end, leaving, successor, probability } = this.#chain;
    let largest = 0;
    for (
      let k = direction > 0 ? 0 : states.length - 1;
      k >= 0 && k < states.length;
      k += direction
    ) {
      const state = states[k];
      let ahead = 0;
      for (let i = start[state], last = end[state]; i < last; i++) {
        ahead += probability[i] * x[successor[i]];
      }
      const next =
        (weight * b[state] + discount * ahead) * (1 / (1 - discount + discount * leaving[state]));
      const change = Math.abs(next - x[state]);
      if (change > largest) largest = change;
      x[state] = next;
    }
    return largest;
  }

  /** Runs BiCGSTAB from x, and leaves its best iterate there. Returns whether that is much better. */
  #accelerate(system: System, x: Float64Array, accuracy: number): boolean {
    this.#krylov ??= Array.from({ length: 6 }, () => new Float64Array(x.length));
    const [iterate, residual, shadow, direction, image, turn] = this.#krylov;
    /** With G the linear part of a round, the system is (I − G)x = c. */
    const apply = (into: Float64Array, vector: Float64Array): void => {
      into.set(vector);
      this.#round(system, into, 0);
      combine(into, -1, vector, 1);
    };

    iterate.set(x);
    residual.set(x);
    this.#round(system, residual, 1);
    combine(residual, 1, x, -1);
    shadow.set(residual);
    direction.set(residual);
    const first = maxNorm(residual);
    let best = first;
    let rho = dot(shadow, residual);

    while (this.#rounds > 0 && best > accuracy) {
      apply(image, direction);
      const alpha = rho / dot(shadow, image);
      combine(iterate, 1, direction, alpha);
      combine(residual, 1, image, -alpha);
      apply(turn, residual);
      const omega = dot(turn, residual) / dot(turn, turn) || 0;
      combine(iterate, 1, residual, omega);
      combine(residual, 1, turn, -omega);

      const size = maxNorm(residual);
      if (!(size < 1e6 * first)) break;
      if (size < best) {
        best = size;
        x.set(iterate);
      }
      const nextRho = dot(shadow, residual);
      combine(direction, 1, image, -omega);
      combine(direction, (nextRho / rho) * (alpha / omega), residual, 1);
      rho = nextRho;
    }
    return best < first / 2;
  }
}

/** x ← a·x + b·y */
function combine(x: Float64Array, a: number, y: Float64Array, b: number): void {
  for (let i = 0; i < x.length; i++) x[i] = a * x[i] + b * y[i];
}

function dot(x: Float64Array, y: Float64Array): number {
  let total = 0;
  for (let i = 0; i < x.length; i++) total += x[i] * y[i];
  return total;
}

/** NaN if any entry is. */
function maxNorm(x: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < x.length; i++) largest = Math.max(largest, Math.abs(x[i]));
  return largest;
}
