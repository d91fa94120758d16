import {
  checkpointOf,
  type Discrete,
  deterministicChoices,
  type Env,
  requireDiscrete,
  type TabularLearner,
  tabularLearner,
} from "@ballast-rl/core-mdp";
import { MAX_REWARD } from "@ballast-rl/core-mdp/internal";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import { erm } from "../measures/entropic.js";
import { geometricGrid } from "./grid.js";
import {
  type EntropicQSettings,
  type ErmQOptions,
  type EvarQOptions,
  ermQOptions,
  evarQOptions,
} from "./options.js";
import { episodeSampler, returnSpread, sweepSampler } from "./samplers.js";
import { ErmTables } from "./tables.js";

/**
 * Learns the policy with the best ERM of its total reward, from samples (Su's algorithm 5).
 * Its metric `estimate` is that ERM, or −∞ once the values have fallen too far for it to be finite.
 *
 * @example
 * const learner = ermQLearning(gamblersRuin.env(random), { beta: 0.5 });
 * await train(learner, { steps: 1e6 });
 */
export function ermQLearning(env: Env<Discrete, Discrete>, options: ErmQOptions): TabularLearner {
  const { beta, ...rest } = parseOptions(ermQOptions, options);
  return qLearner(env, rest, () => [beta], 0);
}

/**
 * Learns the policy with the best EVaR of its total reward, by learning ERM for many β from the
 * same samples (Su's algorithm 7). Its metrics are the `estimate` of EVaR, and the best `beta`.
 *
 * @example
 * await train(evarQLearning(cliff.env(random), { level: 0.2 }), { steps: 5e6 });
 */
export function evarQLearning(env: Env<Discrete, Discrete>, options: EvarQOptions): TabularLearner {
  const { level, betas, ...rest } = parseOptions(evarQOptions, options);
  return qLearner(env, rest, (range) => betas ?? geometricGrid(level, range), -Math.log(level));
}

/** @param radius - Each β is charged this over β. */
function qLearner(
  env: Env<Discrete, Discrete>,
  options: EntropicQSettings,
  betasFor: (range: number) => readonly number[],
  radius: number,
): TabularLearner {
  requireDiscrete(env, 1);
  const { sampling = env.state ? "sweeps" : "episodes", range = returnSpread(env) } = options;
  // The first table is risk-neutral, and sets the scale beyond which another counts as divergent.
  const betas = Float64Array.from([0, ...betasFor(range)]);
  requireDiscrete(env, 2 * betas.length);
  const [stateCount, actionCount] = [env.observationSpace.size, env.actionSpace.size];
  const tables = new ErmTables(stateCount, actionCount, betas, options);
  const sampler = (sampling === "sweeps" ? sweepSampler : episodeSampler)(env);
  const counts = { steps: 0 };
  const learn = tables.update.bind(tables);

  const valuesAt = (k: number): Float64Array =>
    sampler.starts.map((_, state) => tables.value(state, tables.greedy(state, k), k));

  /** The table with the best objective, h(β) = ERM + ln(level)/β (4.16). */
  function leader(): { k: number; estimate: number; meanEstimate: number } {
    if (counts.steps === 0) return { k: 1, estimate: 0, meanEstimate: 0 };
    const meanEstimate = erm(0).of(valuesAt(0), sampler.starts);
    // The first episodes may have missed a rare reward.
    const spread = range + tables.scale[0];
    const estimates = betas.map((beta, k) => {
      if (k === 0) return -Infinity;
      const values = valuesAt(k).map((value) => Math.max(value, -MAX_REWARD));
      const risk = erm(beta).of(values, sampler.starts);
      // By Hoeffding's lemma a bounded return's ERM is within β·range²/8 of its mean (remark 4.3.5).
      const diverged = risk < meanEstimate - spread - (beta * spread ** 2) / 8;
      return diverged ? -Infinity : risk - (radius && radius / beta);
    });
    const k = estimates.reduce((best, found, i) => (found > estimates[best] ? i : best), 1);
    return { k, estimate: estimates[k], meanEstimate };
  }

  function choices(): Float64Array {
    const { k } = leader();
    return deterministicChoices(stateCount, actionCount, (state) => tables.greedy(state, k));
  }

  const { q, average, best, visits, scale } = tables;
  return tabularLearner({
    actionCount,
    counts,
    advance() {
      counts.steps += sampler.sample(learn);
    },
    metrics() {
      const { k, ...estimates } = leader();
      return { ...estimates, beta: betas[k] };
    },
    choices,
    state: checkpointOf({ betas, q, average, best, visits, scale, ...sampler.memory }, counts, [
      env.random,
    ]),
  });
}
