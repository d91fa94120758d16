export type Distance = (from: number, to: number) => number;

/** The states `order[start]` up to `order[end]`, none further than `radius` from `centre`. */
interface Ball {
  readonly start: number;
  readonly end: number;
  readonly centre: number;
  readonly radius: number;
  readonly halves: readonly [Ball, Ball] | undefined;
  lowestKey: number;
}

/** A search for the state that minimises score(key) + price · distance. */
export interface Search {
  readonly from: number;
  readonly price: number;
  /** Must not fall as the key rises. */
  score(key: number): number;
  admits(state: number): boolean;
  /** The total to beat, and the state that has it; the search improves both. */
  best: number;
  found: number;
}

const LEAF_SIZE = 8;
/** Lets the triangle inequality fail by rounding. */
const LEEWAY = 1 - 1e-12;

/**
 * Finds the state that best trades a low key against distance, without looking at most states
 * (Omohundro, "Five Balltree Construction Algorithms").
 */
export class BallTree {
  readonly #distance: Distance;
  readonly #order: Int32Array;
  readonly #root: Ball;
  #keys: Float64Array = new Float64Array(0);

  /** @param metric - Whether the triangle inequality holds. Without it, every search sees every state. */
  constructor(stateCount: number, distance: Distance, metric: boolean) {
    this.#distance = distance;
    this.#order = new Int32Array(stateCount).map((_, state) => state);
    this.#root = metric
      ? this.#build(0, stateCount, new Float64Array(stateCount))
      : { start: 0, end: stateCount, centre: 0, radius: Infinity, halves: undefined, lowestKey: 0 };
  }

  /** Orders a ball's states by their distance from one at its edge, and halves them. */
  #build(start: number, end: number, away: Float64Array): Ball {
    const states = this.#order.subarray(start, end);
    const furthestFrom = (origin: number): number => {
      for (const state of states) away[state] = this.#distance(origin, state);
      return states.reduce((furthest, state) => (away[state] > away[furthest] ? state : furthest));
    };
    furthestFrom(furthestFrom(states[0]));
    states.sort((a, b) => away[a] - away[b] || 0);
    const middle = (start + end) >>> 1;
    const centre = this.#order[middle];
    const radius = away[furthestFrom(centre)];
    const halves =
      states.length > LEAF_SIZE
        ? ([this.#build(start, middle, away), this.#build(middle, end, away)] as const)
        : undefined;
    return { start, end, centre, radius, halves, lowestKey: 0 };
  }

  setKeys(keys: Float64Array): void {
    this.#keys = keys;
    this.#summarise(this.#root);
  }

  #summarise(ball: Ball): number {
    let lowest = Infinity;
    if (ball.halves)
      lowest = Math.min(this.#summarise(ball.halves[0]), this.#summarise(ball.halves[1]));
    else
      for (let i = ball.start; i < ball.end; i++)
        lowest = Math.min(lowest, this.#keys[this.#order[i]]);
    ball.lowestKey = lowest;
    return lowest;
  }

  search(search: Search): void {
    this.#visit(this.#root, this.#lowerBound(this.#root, search), search);
  }

  #visit(ball: Ball, lowerBound: number, search: Search): void {
    if (!(lowerBound < search.best)) return;
    if (ball.halves) {
      const [first, second] = ball.halves;
      const firstBound = this.#lowerBound(first, search);
      const secondBound = this.#lowerBound(second, search);
      if (secondBound < firstBound) this.#visit(second, secondBound, search);
      this.#visit(first, firstBound, search);
      if (!(secondBound < firstBound)) this.#visit(second, secondBound, search);
      return;
    }
    for (let i = ball.start; i < ball.end; i++) {
      const state = this.#order[i];
      const score = search.score(this.#keys[state]);
      if (score >= search.best || !search.admits(state)) continue;
      const total = score + search.price * this.#distance(search.from, state);
      if (total < search.best) {
        search.best = total;
        search.found = state;
      }
    }
  }

  /** No state in the ball has a lower total. */
  #lowerBound({ centre, radius, lowestKey }: Ball, { from, price, score }: Search): number {
    const gap = LEEWAY * this.#distance(from, centre) - radius;
    return gap === Infinity ? Infinity : score(lowestKey) + (gap > 0 ? price * gap : 0);
  }
}
