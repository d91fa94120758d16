import type { Backup } from "../backup.js";
import { Chain } from "../linear/chain.js";
import { ChainSolver } from "../linear/chain-solver.js";
import type { BellmanProblem } from "../problem.js";
import { type SpanBound, spanBound } from "./span-bound.js";

/** Values on their way to the answer, with the choices and residuals of their latest sweep. */
export class Iterate {
  readonly problem: BellmanProblem;
  readonly discount: number;
  readonly backup: Backup;
  readonly values: Float64Array;
  readonly residuals: Float64Array;
  /** The change to the values that the frozen chain calls for. */
  readonly step: Float64Array;
  readonly chain: Chain;
  readonly solver: ChainSolver;

  constructor(problem: BellmanProblem, discount: number) {
    const { stateCount, pairCount, transitionCount } = problem.mdp;
    this.problem = problem;
    this.discount = discount;
    this.backup = problem.backup(discount, problem.rewarded);
    this.values = problem.start.slice();
    this.residuals = new Float64Array(stateCount);
    this.step = new Float64Array(stateCount);
    this.chain = new Chain(stateCount, Math.ceil((2 * transitionCount * stateCount) / pairCount));
    this.solver = new ChainSolver(this.chain);
  }

  /**
   * Finds the residuals, and freezes the choices behind them.
   *
   * @param improve - If false, the agent keeps its policy, and the bound is on that policy's values.
   */
  sweep(improve = true): SpanBound {
    const { problem, backup, values, residuals, chain } = this;
    const { free } = problem;
    backup.read(values, true);
    chain.clear();
    for (let k = 0; k < free.length; k++) this.backUp(free[k], improve);
    const bound = spanBound(problem, backup, this.discount, values, residuals);
    problem.budget.spend(improve ? bound.errorBound : Infinity);
    return bound;
  }

  backUp(state: number, improve: boolean): void {
    this.residuals[state] = improve ? this.backup.improve(state) : this.backup.evaluate(state);
    this.chain.freeze(state, this.backup);
  }

  moveBy(step: Float64Array, factor = 1, states = this.problem.free): void {
    const { values } = this;
    for (let k = 0; k < states.length; k++) values[states[k]] += factor * step[states[k]];
  }
}
