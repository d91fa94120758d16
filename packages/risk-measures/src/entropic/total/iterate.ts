import { expectedDifference, type TransitionSink } from "@ballast-rl/core-mdp/bellman";
import { Chain, type SweepBudget, solveChain } from "@ballast-rl/core-mdp/internal";
import type { ErmModel } from "../erm-model.js";
import { Tilt } from "../tilt.js";

/** A linear solve stops at this share of the largest residual. */
const ACCURACY = 1e-4;
const LINEAR_ROUNDS = 200;
const POLICY_ROUNDS = 100;
/** Keeps a system solvable when its exits have underflowed. */
const LEAST_LEAK = 2 ** -50;

/** Values on their way to v = max over a of ERM[r + v(s′)], with what their latest sweep found. */
export class Iterate {
  readonly ermModel: ErmModel;
  readonly beta: number;
  readonly budget: SweepBudget;
  readonly values: Float64Array;
  readonly tilt: Tilt;
  /** ERM[r + v(s′)] − v(s), by pair. */
  readonly advantage: Float64Array;
  /** Each state's best pair, or −1 where an episode terminates. */
  readonly choice: Int32Array;
  /** The non-terminal states whose values are finite. */
  live: Int32Array = new Int32Array(0);
  /** The largest residual in magnitude, and how much of one could be rounding. */
  residual = Infinity;
  noise = 0;

  readonly #chain: Chain;

  constructor(ermModel: ErmModel, beta: number, budget: SweepBudget, values?: Float64Array) {
    const { stateCount, pairStart } = ermModel;
    this.ermModel = ermModel;
    this.beta = beta;
    this.budget = budget;
    this.values = values?.slice() ?? new Float64Array(stateCount);
    this.tilt = new Tilt(ermModel);
    this.advantage = new Float64Array(ermModel.pairCount);
    this.choice = pairStart
      .slice(0, stateCount)
      .map((first, state) => (first < pairStart[state + 1] ? first : -1));
    this.#chain = new Chain(stateCount, stateCount);
    this.sweep();
  }

  /** Backs up every state, and leaves the values as they are. */
  sweep(): void {
    const { values, advantage, choice, tilt, beta } = this;
    const { pairStart } = this.ermModel;
    this.live = choice
      .map((pair, state) => (pair >= 0 && values[state] > -Infinity ? state : -1))
      .filter((state) => state >= 0);
    this.residual = 0;
    this.noise = 0;
    for (const state of this.live) {
      let best = pairStart[state];
      for (let pair = best; pair < pairStart[state + 1]; pair++) {
        advantage[pair] = tilt.risk(pair, beta, 1, values, values[state]);
        if (advantage[pair] > advantage[best]) best = pair;
      }
      choice[state] = best;
      this.residual = Math.max(this.residual, Math.abs(advantage[best]));
      this.noise = Math.max(
        this.noise,
        tilt.noise[best] + Number.EPSILON * Math.abs(values[state]),
      );
    }
    this.budget.spend();
  }

  /** The largest finite value in magnitude. */
  get largest(): number {
    return this.live.reduce((most, state) => Math.max(most, Math.abs(this.values[state])), 0);
  }

  /** Whether all that is left of the residual could be rounding. */
  get settled(): boolean {
    return this.residual <= 2 * this.noise;
  }

  /** Value iteration: v ← Tv, in logarithms. */
  step(): void {
    for (const state of this.live) this.values[state] += this.advantage[this.choice[state]];
    this.sweep();
  }

  /**
   * Newton's method: freezes nature's tilt, and moves to the solution of the linear problem that is
   * left. That lies above the answer, and every policy ends in it, so no finite start is needed.
   *
   * @param bonus - Added to every reward.
   */
  newton(bonus = 0): void {
    const { live, values, advantage, choice } = this;
    const b = new Float64Array(values.length);
    const step = new Float64Array(values.length);
    const size = this.residual + Math.abs(bonus);
    const reach = 4 * Math.max(1 / this.beta, this.largest);
    // A slight discount limits the step, which an infinite answer would send off without bound.
    const discount = 1 - Math.max(LEAST_LEAK, size / (reach + 2 * size) || 0);
    const { rowStart, successor } = this.ermModel;
    const emit = (state: number, sink: TransitionSink): void => {
      for (let t = rowStart[choice[state]]; t < rowStart[choice[state] + 1]; t++)
        sink.add(successor[t], this.tilt.weight[t]);
    };
    const rows = { emit };

    for (let round = 0, changed = true; changed && round < POLICY_ROUNDS; round++) {
      this.#chain.clear();
      for (const state of live) {
        this.#chain.freeze(state, rows);
        b[state] = advantage[choice[state]] + bonus;
      }
      solveChain(this.#chain, { states: live, discount, b }, step, ACCURACY * size, LINEAR_ROUNDS);
      changed = this.#improveAlong(step, discount, 10 * ACCURACY * size);
    }
    for (const state of live) values[state] += step[state];
    this.sweep();
  }

  /** Policy improvement in the linear problem. Returns whether any choice changed. */
  #improveAlong(step: Float64Array, discount: number, margin: number): boolean {
    const { pairStart, rowStart, successor } = this.ermModel;
    const { advantage, choice } = this;
    const { weight } = this.tilt;
    const score = (pair: number): number =>
      advantage[pair] +
      discount * expectedDifference(weight, successor, rowStart[pair], rowStart[pair + 1], step, 0);
    let changed = false;
    for (const state of this.live) {
      if (pairStart[state + 1] - pairStart[state] === 1) continue;
      let best = score(choice[state]) + margin;
      for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++) {
        const found = score(pair);
        if (found > best) [best, choice[state], changed] = [found, pair, true];
      }
    }
    return changed;
  }
}
