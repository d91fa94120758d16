import { maxNorm } from "../../vectors.js";
import { type Backup, magnitude } from "../backup.js";
import { Chain } from "../linear/chain.js";
import { ChainSolver } from "../linear/chain-solver.js";
import { type Classes, splitByRecurrence } from "./recurrence.js";

/** The error of a step this small, relative to the values, is lost in their rounding. */
const SMALL_STEP = 1e-6;

/** Both players' frozen choices under an undiscounted criterion: a Markov chain with rewards. */
export class Strategies {
  readonly chain: Chain;

  readonly #free: Int32Array;
  readonly #backup: Backup;
  readonly #solver: ChainSolver;
  readonly #reward: Float64Array;
  #classes: Classes | undefined;

  /** Freezes the choices that are greedy at `values`. */
  constructor(backup: Backup, free: Int32Array, values: Float64Array) {
    this.chain = new Chain(values.length, 4 * free.length);
    this.#free = free;
    this.#backup = backup;
    this.#solver = new ChainSolver(this.chain);
    this.#reward = new Float64Array(values.length);
    backup.read(values);
    for (const state of free) this.adopt(state, backup.improve(state), values);
  }

  /** Takes over the choices behind the latest backup, which found `residual` at `values`. */
  adopt(state: number, residual: number, values: Float64Array): void {
    this.chain.freeze(state, this.#backup);
    this.#reward[state] = residual - this.chain.drift(state, values);
    this.#classes = undefined;
  }

  /** The states in which an episode goes on for ever. */
  get recurrent(): Int32Array {
    return this.#split().recurrent;
  }

  /**
   * Moves `values` to those of the chain, with `bonus` added to each state's reward. Recurrent
   * states keep theirs.
   */
  evaluate(
    values: Float64Array,
    accuracy: number,
    bonus: (state: number) => number = () => 0,
  ): void {
    const residuals = new Float64Array(values.length);
    for (let refinement = 0; refinement < 2; refinement++) {
      for (const state of this.#free) {
        residuals[state] = this.#reward[state] + this.chain.drift(state, values) + bonus(state);
      }
      const step = this.#solve(residuals, accuracy);
      for (const state of this.#free) values[state] += step[state];
      if (maxNorm(step) <= SMALL_STEP * magnitude(values)) return;
    }
  }

  /** Roughly the most changes of state to expect before an episode terminates or settles into a cycle. */
  duration(): number {
    const steps = this.#solve(this.chain.leaving, 0.01);
    return steps.reduce((longest, expected) => Math.max(longest, expected), 1);
  }

  #solve(b: Float64Array, accuracy: number): Float64Array {
    const { transient } = this.#split();
    const x = new Float64Array(b.length);
    const maxRounds = 1000 + 100 * Math.sqrt(transient.length);
    this.#solver.solve({ states: transient, discount: 1, b }, x, accuracy, maxRounds);
    return x;
  }

  #split(): Classes {
    this.#classes ??= splitByRecurrence(this.chain, this.#free);
    return this.#classes;
  }
}
