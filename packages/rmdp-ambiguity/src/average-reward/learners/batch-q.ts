import {
  type Discrete,
  type Env,
  GenerativeModel,
  type Policy,
  type StationaryPolicy,
  type TabularLearner,
} from "@ballast-rl/core-mdp";
import { is, type OptionsOf, option, parseOptions } from "@ballast-rl/core-mdp/options";
import { randomOption } from "../../learner-options.js";
import { namedBall } from "../../sets/registry.js";
import { Batch } from "./batch.js";
import { ballOptions, discountOptions, horizonOption } from "./options.js";
import { DiscountedQTable, qLearner } from "./q-learner.js";

export const batchQOptions = {
  ...discountOptions,
  ...ballOptions,
  batchSize: option(
    is.positiveWhole,
    32,
    "Number n of next states drawn for each update. Fewer bias the worst case upwards.",
  ),
  behaviour: option(
    is.valueThat<StationaryPolicy<number, number>>(
      "a stationary policy",
      (policy) => (policy as Policy<number, number> | undefined)?.kind === "stationary",
    ),
    undefined,
    "Behaviour policy, which must try every action. The default is uniform.",
  ),
  horizon: horizonOption,
  random: randomOption,
};
export type BatchQOptions = OptionsOf<typeof batchQOptions>;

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
  const settings = parseOptions(batchQOptions, options);
  const { discount, batchSize, behaviour, horizon, random } = settings;
  const table = new DiscountedQTable(env, discount);
  const simulator = new GenerativeModel(env);
  const ball = namedBall(settings.ambiguity, settings.radius, { support: settings.support });
  const batch = new Batch(table.values.length, ball, discount);
  const counts = { steps: 0, state: 0, movesLeft: 0 };

  function update(): number {
    if (counts.movesLeft === 0) {
      counts.state = simulator.reset();
      counts.movesLeft = horizon;
    }
    const { state } = counts;
    const first = state * table.actionCount;
    const open = simulator.open.subarray(first, first + table.actionCount);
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
