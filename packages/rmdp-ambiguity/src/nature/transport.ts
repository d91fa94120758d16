import { expectedOutcome, MASS_EPSILON } from "@ballast-rl/core-mdp/bellman";
import type { Row } from "../ambiguity-set.js";

/**
 * Sends the probability of each of the row's first `targets.length` entries to the entry that
 * minimises outcome + price · cost, and returns the total cost. Ties stay where they are.
 */
export type Router = (row: Row, price: number, targets: Int32Array) => number;

/** Where each entry's probability goes, with the cost and the expected outcome of that. */
interface TransportPlan {
  readonly targets: Int32Array;
  cost: number;
  value: number;
}

/**
 * The worst case when moving probability has a cost, as in a Wasserstein ball.
 *
 * The lowest expectation is a convex function of the cost, and the best plan at any price is one
 * of its vertices. Pricing at the slope between two vertices either finds another between them or
 * shows that they are neighbours. The answer mixes the two neighbours around the budget.
 */
export class Transport {
  readonly #route: Router;
  /** Spare plans, by their length. */
  readonly #pools: TransportPlan[][] = [];

  constructor(route: Router) {
    this.#route = route;
  }

  spend(row: Row, budget: number): number {
    const sources = row.length;
    this.#pools[sources] ??= [];
    const pool = this.#pools[sources];
    const priced = (price: number): TransportPlan => {
      const plan = pool.pop() ?? { targets: new Int32Array(sources), cost: 0, value: 0 };
      if (price < Infinity) plan.cost = this.#route(row, price, plan.targets);
      else plan.cost = stay(plan.targets);
      plan.value = 0;
      for (let i = 0; i < sources; i++) plan.value += row.nominal[i] * row.outcome[plan.targets[i]];
      return plan;
    };

    // `cheap` is within the budget. `dearer` holds known vertices beyond it, the nearest last.
    let cheap = priced(Infinity);
    const dearer = [priced(0)];
    const affordable = budget * (1 + MASS_EPSILON);
    for (let dear = dearer.at(-1); dear; dear = dearer.at(-1)) {
      const slope =
        dear.cost > cheap.cost
          ? Math.max(0, cheap.value - dear.value) / (dear.cost - cheap.cost)
          : 0;
      if (slope > 0 && dear.cost > affordable) {
        const found = priced(slope);
        const between =
          found.cost > cheap.cost || (found.cost === cheap.cost && found.value < cheap.value);
        if (between && found.cost < dear.cost) {
          dearer.push(found);
          continue;
        }
        pool.push(found);
      }
      if (dear.cost > affordable) break;
      pool.push(cheap);
      cheap = dearer.pop() as TransportPlan;
    }

    const dear = dearer.at(-1) ?? cheap;
    const share =
      dear.value < cheap.value ? Math.max(0, budget - cheap.cost) / (dear.cost - cheap.cost) : 0;
    mix(row, cheap, dear, budget - cheap.cost > MASS_EPSILON * budget ? share : 0);
    pool.push(cheap, ...dearer);
    return expectedOutcome(row);
  }
}

function stay(targets: Int32Array): number {
  for (let i = 0; i < targets.length; i++) targets[i] = i;
  return 0;
}

function mix(
  { length, nominal, distribution }: Row,
  cheap: TransportPlan,
  dear: TransportPlan,
  share: number,
): void {
  distribution.fill(0, 0, length);
  for (let i = 0; i < cheap.targets.length; i++) {
    const moved = cheap.targets[i] === dear.targets[i] ? 0 : share * nominal[i];
    distribution[cheap.targets[i]] += nominal[i] - moved;
    distribution[dear.targets[i]] += moved;
  }
}
