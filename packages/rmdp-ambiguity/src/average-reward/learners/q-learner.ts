import {
  checkpointOf,
  type Discrete,
  type Env,
  type GenerativeModel,
  QTable,
  type Random,
  requireDiscrete,
  type TabularLearner,
  tabularLearner,
} from "@ballast-rl/core-mdp";

/** Discounted action values, whose `known` counts visits. A terminal state is never updated, and so is worth 0. */
export class DiscountedQTable extends QTable {
  readonly #discount: number;

  constructor(env: Env<Discrete, Discrete>, discount: number) {
    requireDiscrete(env, 3);
    super(env.observationSpace.size, env.actionSpace.size);
    this.#discount = discount;
  }

  /** Blends in a target at the rate 1/(1 + (1 − γ)n), after n visits to this pair. */
  update(state: number, action: number, target: number): void {
    const pair = state * this.actionCount + action;
    const visits = this.known[pair]++;
    this.add(state, action, (target - this.q[pair]) / (1 + (1 - this.#discount) * visits));
  }

  /** (1 − γ)V, averaged over the states that were visited. */
  gain(): number {
    const seen = this.values.filter((_, state) => this.best(state) >= 0);
    return seen.reduce((mean, value) => mean + ((1 - this.#discount) * value) / seen.length, 0);
  }
}

interface QLearning {
  readonly table: DiscountedQTable;
  readonly simulator: GenerativeModel;
  /** The numbers that `update` changes. */
  readonly counts: { steps: number };
  readonly streams: readonly Random[];
  /** Updates one pair, and returns the steps that it took. */
  update(): number;
}

export function qLearner({ table, simulator, counts, streams, update }: QLearning): TabularLearner {
  const { q, known: visits, values, actionCount } = table;
  return tabularLearner({
    actionCount,
    counts,
    advance() {
      counts.steps += update();
    },
    metrics: () => ({ estimate: table.gain() }),
    choices: () => table.choices(),
    state: checkpointOf({ q, visits, values, ...simulator.memory }, counts, streams),
  });
}
