import {
  type Discrete,
  type Env,
  GenerativeModel,
  type TabularLearner,
} from "@ballast-rl/core-mdp";
import { is, type OptionsOf, option, parseOptions } from "@ballast-rl/core-mdp/options";
import { randomOption } from "../../learner-options.js";
import { namedBall } from "../../sets/registry.js";
import { Batch } from "./batch.js";
import { MultilevelEstimator } from "./multilevel.js";
import { ballOptions, discountOptions } from "./options.js";
import { DiscountedQTable, qLearner } from "./q-learner.js";

export const multilevelQOptions = {
  ...discountOptions,
  ...ballOptions,
  stopChance: option(
    is.openShare,
    0.5,
    "Probability Ψ of stopping at each level of the multilevel estimate.",
  ),
  maxLevel: option(
    is.numberThat("a whole number from 0 to 24", (n) => Number.isInteger(n) && n >= 0 && n <= 24),
    8,
    "Highest level N of the multilevel estimate, whose bias is that of 2^(N+1) draws.",
  ),
  random: randomOption,
};
export type MultilevelQOptions = OptionsOf<typeof multilevelQOptions>;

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
  const settings = parseOptions(multilevelQOptions, options);
  const { discount, random } = settings;
  const table = new DiscountedQTable(env, discount);
  const simulator = new GenerativeModel(env);
  const ball = namedBall(settings.ambiguity, settings.radius, { support: settings.support });
  const newBatch = (): Batch => new Batch(table.stateCount, ball, discount);
  const estimator = new MultilevelEstimator(settings, newBatch);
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
