import type { Backup } from "./backup.js";
import { Chain } from "./chain.js";
import { ChainSolver } from "./chain-solver.js";
import type { Problem, Result } from "./problem.js";
import { discountedResult, type SpanBound, spanBound } from "./span-bound.js";

const T = JSON.parse(process.env.T ?? "{}");

export function policyIteration(problem: Problem, discount: number): Result {
  return new PolicyIteration(problem, discount).run();
}

class PolicyIteration {
  readonly #problem: Problem;
  readonly #discount: number;
  readonly #backup: Backup;
  readonly #values: Float64Array;
  readonly #residuals: Float64Array;
  readonly #chain: Chain;
  readonly #solver: ChainSolver;

  constructor(problem: Problem, discount: number) {
    const { mdp } = problem;
    this.#problem = problem;
    this.#discount = discount;
    this.#backup = problem.backup(discount, problem.rewarded);
    this.#values = problem.start.slice();
    this.#residuals = new Float64Array(mdp.stateCount);
    this.#chain = new Chain(mdp.stateCount, Math.ceil((2 * mdp.transitionCount * mdp.stateCount) / mdp.pairCount));
    this.#solver = new ChainSolver(this.#chain);
  }

  run(): Result {
    const { budget } = this.#problem;
    let previous = Infinity;
    for (;;) {
      let bound = this.#sweep(true);
      if (T.log) console.log(budget.sweeps, bound.span, performance.now().toFixed(0));
      if (bound.settled || budget.exhausted) {
        return discountedResult(this.#problem, this.#backup, this.#values, this.#residuals, bound);
      }
      const span = bound.span;
      const slow = span > (T.slow ?? 0.3) * previous;
      this.#newton(bound, slow);
      for (let i = 0; i < (T.inner ?? 0) && this.#backup.responsive; i++) {
        bound = this.#sweep(false);
        if (bound.settled) break;
        this.#newton(bound, slow);
      }
      if (slow) for (let i = 0; i < (T.gs ?? 0); i++) this.#gaussSeidel(i % 2 ? 1 : -1);
      previous = span;
    }
  }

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
    if (improve) budget.spend();
    return bound;
  }

  #gaussSeidel(direction: number): void {
    const { free, budget } = this.#problem;
    this.#backup.read(this.#values);
    for (let k = direction > 0 ? 0 : free.length - 1; k >= 0 && k < free.length; k += direction) {
      this.#values[free[k]] += this.#backup.improve(free[k]);
    }
    budget.spend();
  }

  #newton(bound: SpanBound, slow: boolean): void {
    const { free } = this.#problem;
    const accuracy = Math.max((T.acc ?? 0.01) * bound.span, (bound.tolerance * (1 - this.#discount)) / 8);
    const step = this.#solver.solve(free, this.#discount, this.#residuals, accuracy, slow ? T.rs ?? 100 : T.r ?? 100);
    for (let k = 0; k < free.length; k++) this.#values[free[k]] += step[free[k]];
  }
}
