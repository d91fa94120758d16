import { maxNorm } from "../../vectors.js";
import { expectedDifference } from "../expectation.js";
import { BiCgStab } from "./bicgstab.js";
import type { Chain, System } from "./chain.js";
import { solveByMixing } from "./mixing.js";

/** Gauss-Seidel goes on alone while each round leaves less than this share of the change. */
const GOOD_RATE = 0.8;
/** Changes below this share of the solution are rounding error. Callers refine from a fresh residual. */
const ROUNDING = 2 ** -40;

/**
 * Solves a chain's linear systems. Plain iteration does for a chain that mixes fast. Gauss-Seidel is
 * hard to beat while values flow one way, but crawls when they diffuse, and then BiCGSTAB takes over.
 * No bound rests on the answer: callers check it with the true operator.
 */
export class ChainSolver {
  readonly #chain: Chain;
  #scratch: Float64Array | undefined;
  #krylov: BiCgStab | undefined;

  constructor(chain: Chain) {
    this.#chain = chain;
  }

  /** Improves x by a fixed number of Gauss-Seidel passes, in the order of the system's states. */
  relax(system: System, x: Float64Array, passes: number): void {
    for (let pass = 0; pass < passes; pass++) this.#pass(system, x, 1);
  }

  /** Improves x until a round, forwards and back, changes no entry by more than `accuracy`. */
  solve(system: System, x: Float64Array, accuracy: number, maxRounds: number): void {
    if (system.discount < 1 && system.states.length === x.length) {
      this.#scratch ??= new Float64Array(x.length);
      if (solveByMixing(this.#chain, system, x, this.#scratch, accuracy)) return;
    }
    let change = Infinity;
    let plainRounds = 2;
    for (let left = maxRounds; left > 0; left--) {
      const before = change;
      change = Math.max(this.#pass(system, x, 1), this.#pass(system, x, -1));
      const enough = Math.max(accuracy, ROUNDING * maxNorm(x));
      if (!(change > enough)) return;
      if (--plainRounds >= 0 || change < GOOD_RATE * before) continue;
      this.#krylov ??= new BiCgStab(this.#chain);
      const remaining = this.#krylov.run(system, x, enough, left);
      if (remaining === 0) return;
      left -= this.#krylov.rounds;
      // BiCGSTAB can break down. Gauss-Seidel cannot, so it then gets as long a turn.
      if (!(remaining < 0.5)) plainRounds = this.#krylov.rounds;
      change = Infinity;
    }
  }

  /** Returns the largest change. */
  #pass({ states, discount, b }: System, x: Float64Array, direction: number): number {
    const { start, end, leaving, successor, probability } = this.#chain;
    let largest = 0;
    for (
      let k = direction > 0 ? 0 : states.length - 1;
      k >= 0 && k < states.length;
      k += direction
    ) {
      const state = states[k];
      const ahead = expectedDifference(probability, successor, start[state], end[state], x, 0);
      const next = (b[state] + discount * ahead) * (1 / (1 - discount + discount * leaving[state]));
      const change = Math.abs(next - x[state]);
      if (change > largest) largest = change;
      x[state] = next;
    }
    return largest;
  }
}
