import type { Mdp } from "@ballast-rl/core-mdp";
import type { SweepBudget } from "@ballast-rl/core-mdp/internal";

/** Ends a pass that is not worth finishing. */
export class TooCostly extends Error {}

/** About 400 MB, for the two steps that are held at a time. */
const MOST_VERTICES = 10_000_000;
/** What a polyline costs before its first vertex. */
const OVERHEAD = 16;

/** The work of a pass that takes one action in each state, if every polyline had but one vertex. */
export function leastWork({ stateCount, pairCount, transitionCount }: Mdp, steps: number): number {
  const terms = transitionCount / pairCount;
  return steps * stateCount * OVERHEAD * terms * Math.log2(2 * terms);
}

/** Counts work in vertices and not in seconds, so that every machine gives the same result. */
export class Effort {
  work = 0;
  readonly #limit: number;
  readonly #budget: SweepBudget;
  readonly #errorBound: number;
  #kept = 0;

  /** @param errorBound - What earlier passes proved, for reports of progress. */
  constructor(limit: number, budget: SweepBudget, errorBound: number) {
    this.#limit = limit;
    this.#budget = budget;
    this.#errorBound = errorBound;
  }

  spend(vertices: number, terms: number): void {
    this.work += (vertices + OVERHEAD * terms) * Math.log2(2 * terms);
    if (this.work > this.#limit || vertices > MOST_VERTICES) throw new TooCostly();
  }

  keep(vertices: number): void {
    this.#kept += vertices;
    if (this.#kept > MOST_VERTICES) throw new TooCostly();
  }

  /** The first pass is never stopped, since there is no policy before it ends. */
  endStep(): void {
    this.#kept = 0;
    this.#budget.spend(this.#errorBound);
    if (this.#budget.exhausted && this.#errorBound < Infinity) throw new TooCostly();
  }
}
