import type { Discrete, Env, Random, TabularLearner } from "@ballast-rl/core-mdp";
import { checkpointOf, choicePolicy, requireDiscrete } from "@ballast-rl/core-mdp";
import type { Simulator } from "@ballast-rl/core-mdp/internal";

/** Discounted action values. A state in which play ends is never updated, and so is worth 0. */
export class QTable {
  readonly actionCount: number;
  /** By state and then action. */
  readonly q: Float64Array;
  readonly visits: Float64Array;
  /** V: the highest of each state's tried actions. */
  readonly values: Float64Array;

  readonly #discount: number;

  constructor(env: Env<Discrete, Discrete>, discount: number) {
    requireDiscrete(env, 3);
    this.actionCount = env.actionSpace.size;
    this.values = new Float64Array(env.observationSpace.size);
    this.q = new Float64Array(this.values.length * this.actionCount);
    this.visits = new Float64Array(this.q.length);
    this.#discount = discount;
  }

  /** Blends in a target at the rate 1/(1 + (1 − γ)n), after n visits to this pair. */
  update(state: number, action: number, target: number): void {
    const { q, visits } = this;
    const pair = state * this.actionCount + action;
    q[pair] += (target - q[pair]) / (1 + (1 - this.#discount) * visits[pair]++);
    this.values[state] = q[this.#greedyPair(state)];
  }

  choices(): Float64Array {
    const chosen = new Float64Array(this.q.length);
    for (let state = 0; state < this.values.length; state++) {
      const pair = this.#greedyPair(state);
      if (pair >= 0) chosen[pair] = 1;
    }
    return chosen;
  }

  /** (1 − γ)V, averaged over the states that were visited. */
  gain(): number {
    const known = this.values.filter((_, state) => this.#greedyPair(state) >= 0);
    return known.reduce((mean, value) => mean + ((1 - this.#discount) * value) / known.length, 0);
  }

  #greedyPair(state: number): number {
    const { q, visits, actionCount } = this;
    let best = -1;
    for (let pair = state * actionCount; pair < (state + 1) * actionCount; pair++)
      if (visits[pair] > 0 && (best < 0 || q[pair] > q[best])) best = pair;
    return best;
  }
}

interface QLearning {
  readonly table: QTable;
  readonly simulator: Simulator;
  /** The numbers that `update` changes. */
  readonly counts: { steps: number };
  readonly streams: readonly Random[];
  /** Updates one pair, and returns the steps that it took. */
  update(): number;
}

export function qLearner({ table, simulator, counts, streams, update }: QLearning): TabularLearner {
  const { q, visits, values } = table;
  return {
    get steps() {
      return counts.steps;
    },
    advanceTo(steps) {
      while (counts.steps < steps) counts.steps += update();
    },
    metrics: () => ({ estimate: table.gain() }),
    choices: () => table.choices(),
    policy: () => choicePolicy(table.choices(), table.actionCount),
    state: checkpointOf({ q, visits, values, ...simulator.memory }, counts, streams),
  };
}
