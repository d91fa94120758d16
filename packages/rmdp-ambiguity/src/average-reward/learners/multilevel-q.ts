import type { Discrete, Env, Random, TabularLearner } from "@ballast-rl/core-mdp";
import { Simulator } from "@ballast-rl/core-mdp/internal";
import { numberThat, option, parseOptions, randomStream } from "@ballast-rl/core-mdp/options";
import { Batch } from "./batch.js";
import { MultilevelEstimator } from "./multilevel.js";
import {
  type BallOptions,
  ballEntries,
  ballOf,
  type DiscountOptions,
  discountEntry,
} from "./options.js";
import { QTable, qLearner } from "./q-table.js";

export interface MultilevelQOptions extends DiscountOptions, BallOptions {
  /** Ψ: the chance of stopping at each level. @defaultValue 0.5 */
  readonly stopChance?: number;
  /** The highest level, at which the bias is that of 2^(maxLevel+1) draws. @defaultValue 8 */
  readonly maxLevel?: number;
  readonly random: Random;
}

export const multilevelQSchema = {
  discount: discountEntry,
  ...ballEntries,
  stopChance: option(
    numberThat("a number above 0 and below 1", (n) => n > 0 && n < 1),
    0.5,
    "the chance of stopping at each level",
  ),
  maxLevel: option(
    numberThat("a whole number from 0 to 24", (n) => Number.isInteger(n) && n >= 0 && n <= 24),
    8,
    "the highest level; level N draws 2^(N+1) successors",
  ),
  random: randomStream,
};

/**
 * Multilevel robust Q-learning (algorithm 5), which goes round all the pairs. Its metric `estimate`
 * is the robust gain, with no guarantee.
 *
 * @example
 * await train(multilevelQLearning(env, { discount: 0.9, radius: 0.4, random }), { steps: 5e6 });
 */
export function multilevelQLearning(
  env: Env<Discrete, Discrete>,
  options: MultilevelQOptions,
): TabularLearner {
  const settings = parseOptions(multilevelQSchema, options);
  const { discount, random } = settings;
  const table = new QTable(env, discount);
  const simulator = new Simulator(env);
  const ball = ballOf(settings);
  const estimator = new MultilevelEstimator(
    settings,
    () => new Batch(table.values.length, ball, discount),
  );
  const counts = { steps: 0, pair: -1 };

  function update(): number {
    // Resets find the states that no draw leads to.
    simulator.reset();
    counts.pair = simulator.after(counts.pair);
    if (counts.pair < 0) return 1;

    const state = Math.floor(counts.pair / table.actionCount);
    const action = counts.pair % table.actionCount;
    const level = estimator.drawLevel(random);
    const target = estimator.estimate(level, () => simulator.draw(state, action), table.values);
    table.update(state, action, target);
    return 2 << level;
  }
  return qLearner({ table, simulator, counts, streams: [env.random, random], update });
}
