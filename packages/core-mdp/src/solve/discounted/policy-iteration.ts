import type { Backup } from "../backup.js";
import { Chain } from "../linear/chain.js";
import { ChainSolver } from "../linear/chain-solver.js";
import type { Problem, Result } from "../problem.js";
import { flowOrder } from "./flow-order.js";
import { discountedResult, type SpanBound, spanBound } from "./span-bound.js";

/** A linear solve stops at this share of the residual. More is wasted, as choices will change. */
const ACCURACY = 0.02;
/** Rounds that may pass without the residual halving, before a method gives way to a safer one. */
const PATIENCE = 12;
/** Passes over the frozen chain after each ordered sweep. With many more, nature overreacts. */
const FLOW_PASSES = 16;
/** Limits a linear solve, ever less tightly as stalls add up. */
const ROUNDS_PER_PATIENCE = 8;

/**
 * The default discounted solver. Each round backs up every state, freezes both players' choices,
 * and solves the linear system that is left: Newton's method on Tv = v.
 *
 * Against nature that can cycle. After a stall, nature finishes its answer before the agent changes
 * (Hoffman and Karp, "On Nonterminating Stochastic Games"), and the best values so far get sweeps of
 * value iteration, which always shrink the span. Each stall doubles the patience and those sweeps,
 * so the solver converges because value iteration does.
 */
export function policyIteration(problem: Problem, discount: number): Result {
  return new PolicyIteration(problem, discount).run();
}

class PolicyIteration {
  readonly #problem: Problem;
  readonly #discount: number;
  readonly #backup: Backup;
  readonly #values: Float64Array;
  readonly #residuals: Float64Array;
  /** The change to the values that the frozen chain calls for. */
  readonly #step: Float64Array;
  readonly #chain: Chain;
  readonly #solver: ChainSolver;

  constructor(problem: Problem, discount: number) {
    const { stateCount, pairCount, transitionCount } = problem.mdp;
    this.#problem = problem;
    this.#discount = discount;
    this.#backup = problem.backup(discount, problem.rewarded);
    this.#values = problem.start.slice();
    this.#residuals = new Float64Array(stateCount);
    this.#step = new Float64Array(stateCount);
    this.#chain = new Chain(stateCount, Math.ceil((2 * transitionCount * stateCount) / pairCount));
    this.#solver = new ChainSolver(this.#chain);
  }

  run(): Result {
    const { budget } = this.#problem;
    let bound = this.#sweep(true);
    const unfinished = (): boolean => !bound.settled && !budget.exhausted;
    const order = unfinished() && flowOrder(this.#problem, this.#residuals);
    if (order) {
      this.#flow(order, bound.tolerance);
      bound = this.#sweep(true);
    }

    let best: Float64Array | undefined;
    let bestSpan = Infinity;
    let mark = Infinity;
    let patience = PATIENCE;
    for (let waited = 0; unfinished(); waited++) {
      if (bound.span < bestSpan) {
        best ??= new Float64Array(this.#values.length);
        best.set(this.#values);
        bestSpan = bound.span;
      }
      if (bestSpan < mark / 2) [mark, waited] = [bestSpan, 0];
      if (best && waited >= patience) {
        const proposal = this.#values.slice();
        this.#values.set(best);
        bound = this.#sweep(true);
        for (; waited > 0 && unfinished(); waited--)
          bound = this.#moveBy(this.#residuals).#sweep(true);
        // In exact arithmetic the span has now shrunk, so if it has not, all that is left is rounding.
        if (!unfinished() || (bound.span >= bestSpan && bound.nearRounding)) break;
        best.set(this.#values);
        bestSpan = bound.span;
        patience *= 2;
        this.#values.set(proposal);
        bound = this.#sweep(true);
      } else {
        this.#newton(bound, patience);
        if (patience > PATIENCE && this.#backup.responsive)
          this.#settleNature(bound.span, patience);
        bound = this.#sweep(true);
      }
    }
    return discountedResult(this.#problem, this.#backup, this.#values, this.#residuals, bound);
  }

  /** Finds the residuals, and freezes the choices behind them. */
  #sweep(improve: boolean): SpanBound {
    const { free, budget } = this.#problem;
    const backup = this.#backup;
    backup.read(this.#values);
    this.#chain.clear();
    for (let k = 0; k < free.length; k++) {
      const state = free[k];
      this.#residuals[state] = improve ? backup.improve(state) : backup.evaluate(state);
      this.#chain.freeze(state, backup);
    }
    const bound = spanBound(this.#problem, backup, this.#discount, this.#values, this.#residuals);
    budget.spend(improve ? bound.errorBound : Infinity);
    return bound;
  }

  #newton({ span, largest, tolerance }: SpanBound, patience: number): void {
    // A rough solve can be wrong by 1/(1 − γ) times its residual, so after a stall they are exact.
    const share = patience > PATIENCE ? ACCURACY * (1 - this.#discount) : ACCURACY;
    // A level residual proves much, but large values bring rounding error until it is removed too.
    const accuracy = Math.max(share * (span || largest), (tolerance * (1 - this.#discount)) / 16);
    const system = { states: this.#problem.free, discount: this.#discount, b: this.#residuals };
    this.#solver.solve(system, this.#step.fill(0), accuracy, ROUNDS_PER_PATIENCE * patience);
    this.#moveBy(this.#step);
  }

  /** Policy iteration for nature alone, against the agent's present policy. */
  #settleNature(span: number, patience: number): void {
    for (let round = 0; round < patience && !this.#problem.budget.exhausted; round++) {
      const bound = this.#sweep(false);
      if (bound.settled || bound.span < ACCURACY * (1 - this.#discount) * span) return;
      this.#newton(bound, patience);
    }
  }

  /**
   * Where rewards are many steps away, Newton's method learns of them a few steps a round. So this
   * starts from values that are surely too poor, and backs up in place, outwards from the rewards.
   */
  #flow(order: Int32Array, tolerance: number): void {
    const { agent, budget } = this.#problem;
    let poorest = 0;
    for (let k = 0; k < order.length; k++)
      poorest = Math.min(poorest, agent * this.#residuals[order[k]]);
    this.#moveBy(this.#step.fill((agent * poorest) / (1 - this.#discount)));

    const system = { states: order, discount: this.#discount, b: this.#residuals };
    const enough = tolerance * (1 - this.#discount);
    for (let mark = Infinity, waited = 0; waited < PATIENCE && !budget.exhausted; waited++) {
      const change = this.#sweepInPlace(order);
      this.#solver.relax(system, this.#step, FLOW_PASSES);
      this.#moveBy(this.#step);
      if (change < 4 * enough) return;
      if (change < mark / 2) [mark, waited] = [change, 0];
    }
  }

  /** A Gauss-Seidel sweep, left in `step` with the system that it begins to solve. Returns its largest change. */
  #sweepInPlace(order: Int32Array): number {
    const backup = this.#backup;
    const step = this.#step.fill(0);
    backup.read(this.#values);
    this.#chain.clear();
    let largest = 0;
    for (let k = 0; k < order.length; k++) {
      const state = order[k];
      const residual = backup.improve(state);
      this.#chain.freeze(state, backup);
      this.#residuals[state] = residual - this.#discount * this.#chain.drift(state, step);
      step[state] = residual;
      this.#values[state] += residual;
      largest = Math.max(largest, Math.abs(residual));
    }
    this.#moveBy(step, -1);
    this.#problem.budget.spend();
    return largest;
  }

  #moveBy(step: Float64Array, factor = 1): this {
    const { free } = this.#problem;
    for (let k = 0; k < free.length; k++) this.#values[free[k]] += factor * step[free[k]];
    return this;
  }
}
