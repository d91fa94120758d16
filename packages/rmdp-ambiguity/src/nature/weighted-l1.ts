import { expectedOutcome, MASS_EPSILON, startAtNominal } from "@ballast-rl/core-mdp/bellman";
import type { Row } from "../ambiguity-set.js";
import type { Curves, Spender } from "./curves.js";
import { IndexHeap } from "./heap.js";
import { withRoom } from "./row.js";

/** Nature in a weighted L1 ball. `weights` is by transition, and 1 if absent. */
export function weightedL1(weights: Float64Array | undefined, unlistedWeight: number): Spender {
  return new WeightedL1(weights, unlistedWeight);
}

/**
 * The homotopy method of Ho, Petrik and Wiesemann, "Partial Policy Iteration for L1-Robust Markov
 * Decision Processes". A move from i to j costs wᵢ + wⱼ, so at any price of the budget one receiver
 * is best for every donor. As the price falls, either another entry gives its probability, or all
 * that was given passes on to a lower and heavier receiver.
 */
class WeightedL1 implements Spender {
  readonly #weights: Float64Array | undefined;
  readonly #unlistedWeight: number;
  readonly #heap = new IndexHeap();
  #weight = new Float64Array(0);
  /** The entries that give to the present receiver, with what each gains for a unit of budget. */
  #donors = new Int32Array(0);
  #slopes = new Float64Array(0);

  constructor(weights: Float64Array | undefined, unlistedWeight: number) {
    this.#weights = weights;
    this.#unlistedWeight = unlistedWeight;
  }

  spend(row: Row, budget: number, curves?: Curves): number {
    const { length, outcome, distribution } = row;
    startAtNominal(row);
    let receiver = this.#weigh(row);
    const weight = this.#weight;
    let spent = 0;
    let moved = 0;

    /** Buys as much of a move as the budget allows, and returns that share of it. */
    function buy(cost: number, slope: number): number {
      if (cost === 0) return 1;
      const left = budget - spent;
      const roundoff = MASS_EPSILON * budget;
      if (left <= roundoff) return 0;
      spent = Math.min(budget, spent + cost);
      curves?.add(spent, slope);
      return cost <= left + roundoff ? 1 : left / cost;
    }

    for (let share = 1; share === 1; ) {
      let next = -1;
      let passing = 0;
      for (let i = 0; i < length; i++) {
        if (outcome[i] >= outcome[receiver]) continue;
        const slope = (outcome[receiver] - outcome[i]) / Math.max(0, weight[i] - weight[receiver]);
        if (slope > passing || (slope === passing && next >= 0 && outcome[i] < outcome[next])) {
          passing = slope;
          next = i;
        }
      }

      this.#rankDonors(row, receiver, passing);
      while (share === 1 && this.#heap.size > 0) {
        const place = this.#heap.pop();
        const donor = this.#donors[place];
        share = buy(distribution[donor] * (weight[donor] + weight[receiver]), this.#slopes[place]);
        const taken = share * distribution[donor];
        distribution[donor] -= taken;
        moved += taken;
      }
      if (share < 1 || next < 0) break;

      share = buy(moved * Math.max(0, weight[next] - weight[receiver]), passing);
      distribution[receiver] += (1 - share) * moved;
      moved *= share;
      receiver = next;
    }
    distribution[receiver] += moved;
    return expectedOutcome(row);
  }

  /** Looks up the row's weights, and returns the first receiver: the lowest of the lightest. */
  #weigh({ length, transition, outcome }: Row): number {
    this.#weight = withRoom(this.#weight, length);
    this.#donors = withRoom(this.#donors, length);
    this.#slopes = withRoom(this.#slopes, length);
    const weight = this.#weight;
    let first = 0;
    for (let i = 0; i < length; i++) {
      weight[i] = transition[i] < 0 ? this.#unlistedWeight : (this.#weights?.[transition[i]] ?? 1);
      if (weight[i] < weight[first] || (weight[i] === weight[first] && outcome[i] < outcome[first]))
        first = i;
    }
    return first;
  }

  /** Heaps the entries whose move to `receiver` has a slope above `least`, the steepest on top. */
  #rankDonors({ length, outcome, distribution }: Row, receiver: number, least: number): void {
    const weight = this.#weight;
    let count = 0;
    for (let i = 0; i < length; i++) {
      const slope = (outcome[i] - outcome[receiver]) / (weight[i] + weight[receiver]);
      if (!(slope > least && distribution[i] > 0)) continue;
      this.#donors[count] = i;
      this.#slopes[count++] = slope;
    }
    this.#heap.fill(this.#slopes, count, -1);
  }
}
