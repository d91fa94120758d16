import type { Iterate } from "./iterate.js";

/** Passes over the frozen chain after each sweep. Each costs about a thirtieth of a sweep. */
const PASSES = 24;
/** Whole sweeps' worth of work that may go by without the change shrinking. */
const PATIENCE = 8;
/** The change grows in the first rounds, as the rewards propagate. */
const WARM_UP = 3;

/**
 * Where rewards are many steps away, Newton's method learns of them a few steps a round. So this
 * starts from values that are surely too poor, and backs up in place, outwards from the rewards.
 * States settle in that order too, and are left alone until a successor moves again.
 */
export function flow(iterate: Iterate, order: Int32Array, tolerance: number): void {
  const { problem, discount, residuals, step } = iterate;
  let poorest = 0;
  for (let k = 0; k < order.length; k++)
    poorest = Math.min(poorest, problem.agent * residuals[order[k]]);
  iterate.moveBy(step.fill((problem.agent * poorest) / (1 - discount)));

  const active = new ActiveStates(iterate, order, (tolerance * (1 - discount)) / 2);
  let mark = Infinity;
  for (
    let round = 0, waited = 0, wasted = 0;
    wasted < PATIENCE && !problem.budget.exhausted;
    round++
  ) {
    const states = active.sweep();
    if (active.change === 0) return;
    if (round < WARM_UP || active.change < 0.9 * mark) {
      mark = active.change;
      waited = wasted = 0;
    }
    // Nature overreacts to a long look ahead, so that shortens while nothing improves.
    const passes = Math.ceil(PASSES / 2 ** waited++);
    iterate.solver.relax({ states, discount, b: residuals }, step, passes);
    active.advance(states);
    wasted += Math.max(0.1, states.length / order.length);
  }
}

/** The states whose values are still changing. */
class ActiveStates {
  /** The sum of the latest sweep's changes, but for negligible ones. */
  change = 0;

  readonly #iterate: Iterate;
  readonly #order: Int32Array;
  readonly #negligible: number;
  readonly #moving: Uint8Array;
  readonly #visited: Int32Array;
  #count = 0;

  constructor(iterate: Iterate, order: Int32Array, negligible: number) {
    this.#iterate = iterate;
    this.#order = order;
    this.#negligible = negligible;
    this.#moving = new Uint8Array(iterate.values.length).fill(1);
    this.#visited = new Int32Array(order.length);
  }

  /** A Gauss-Seidel sweep, left in `step` with the system that it begins to solve. Returns its states. */
  sweep(): Int32Array {
    const iterate = this.#iterate;
    const order = this.#order;
    iterate.step.fill(0);
    iterate.backup.read(iterate.values);
    iterate.chain.clear();
    this.#count = 0;
    this.change = 0;
    for (let k = 0; k < order.length; k++) if (this.#needsBackup(order[k])) this.#visit(order[k]);
    const states = this.#visited.subarray(0, this.#count);
    iterate.moveBy(iterate.step, -1, states);
    iterate.problem.budget.spend();
    return states;
  }

  /** Takes the step. */
  advance(states: Int32Array): void {
    const { step, values } = this.#iterate;
    this.#moving.fill(0);
    for (let k = 0; k < states.length; k++) {
      values[states[k]] += step[states[k]];
      if (Math.abs(step[states[k]]) > this.#negligible) this.#moving[states[k]] = 1;
    }
  }

  #needsBackup(state: number): boolean {
    const { pairStart, rowStart, successor } = this.#iterate.problem.mdp;
    const moving = this.#moving;
    for (let t = rowStart[pairStart[state]], end = rowStart[pairStart[state + 1]]; t < end; t++) {
      if (moving[successor[t]] === 1) return true;
    }
    return moving[state] === 1;
  }

  #visit(state: number): void {
    const { values, residuals, step, chain, discount } = this.#iterate;
    this.#iterate.backUp(state, true);
    const residual = residuals[state];
    residuals[state] -= discount * chain.drift(state, step);
    step[state] = residual;
    values[state] += residual;
    this.#visited[this.#count++] = state;
    if (Math.abs(residual) <= this.#negligible) return;
    this.#moving[state] = 1;
    this.change += Math.abs(residual);
  }
}
