import type { Discrete, Env, Random, StationaryPolicy, TabularLearner } from "@ballast-rl/core-mdp";
import { Simulator } from "@ballast-rl/core-mdp/internal";
import { option, parseOptions, positiveWhole, randomStream } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import { Batch } from "./batch.js";
import {
  type BallOptions,
  ballEntries,
  ballOf,
  type DiscountOptions,
  discountEntry,
  horizonEntry,
} from "./options.js";
import { QTable, qLearner } from "./q-table.js";

type Behaviour = NonNullable<BatchQOptions["behaviour"]>;

export interface BatchQOptions extends DiscountOptions, BallOptions {
  /** n: the successors drawn for each update. Fewer bias the worst case upwards. @defaultValue 32 */
  readonly batchSize?: number;
  /** The policy to follow, which must try every action. @defaultValue uniform */
  readonly behaviour?: StationaryPolicy<number, number>;
  /** The moves between two resets. @defaultValue 100 */
  readonly horizon?: number;
  readonly random: Random;
}

export const batchQSchema = {
  discount: discountEntry,
  ...ballEntries,
  batchSize: option(positiveWhole, 32, "the successors drawn for each update"),
  behaviour: v.optional(
    v.custom<Behaviour>(
      (policy) => (policy as Behaviour | undefined)?.kind === "stationary",
      "a stationary policy",
    ),
  ),
  horizon: horizonEntry,
  random: randomStream,
};

/**
 * Mini-batch robust Q-learning (algorithm 6), which follows a behaviour policy. Its metric
 * `estimate` is the robust gain, with no guarantee.
 *
 * @example
 * await train(batchQLearning(env, { discount: 0.9, radius: 0.4, random }), { steps: 5e6 });
 */
export function batchQLearning(
  env: Env<Discrete, Discrete>,
  options: BatchQOptions,
): TabularLearner {
  const settings = parseOptions(batchQSchema, options);
  const { discount, batchSize, behaviour, horizon, random } = settings;
  const table = new QTable(env, discount);
  const simulator = new Simulator(env);
  const batch = new Batch(table.values.length, ballOf(settings), discount);
  const counts = { steps: 0, state: 0, movesLeft: 0 };

  function update(): number {
    if (counts.movesLeft === 0) {
      counts.state = simulator.reset();
      counts.movesLeft = horizon;
    }
    const { state } = counts;
    const open = simulator.open.subarray(
      state * table.actionCount,
      (state + 1) * table.actionCount,
    );
    if (!open.includes(1)) {
      counts.movesLeft = 0;
      return 1;
    }

    const action = behaviour ? behaviour.act(state, random) : random.categorical(open);
    batch.clear();
    for (let i = 0; i < batchSize; i++) {
      const { observation, reward } = simulator.draw(state, action);
      batch.add(observation, reward);
    }
    table.update(state, action, batch.worstTarget(table.values));

    const { observation, terminated, truncated } = simulator.draw(state, action);
    counts.state = observation;
    counts.movesLeft = terminated || truncated ? 0 : counts.movesLeft - 1;
    return batchSize + 1;
  }
  return qLearner({ table, simulator, counts, streams: [env.random, random], update });
}
