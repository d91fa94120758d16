import type { Discrete, Env, TabularLearner } from "@ballast-rl/core-mdp";
import { checkpointOf, choicePolicy, requireDiscrete } from "@ballast-rl/core-mdp";
import { MAX_REWARD } from "@ballast-rl/core-mdp/internal";
import {
  nonNegative,
  oneOf,
  option,
  parseOptions,
  positiveNumber,
  required,
  trueOrFalse,
} from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import { erm } from "../measures/entropic.js";
import { geometricGrid, openLevel } from "./grid.js";
import { episodeSampler, returnSpread, type Sink, sweepSampler } from "./samplers.js";
import { ErmTables, type Schedule } from "./tables.js";

export interface EntropicQOptions {
  /** @defaultValue `sweeps` over all pairs where the environment's state can be set, else `episodes` */
  readonly sampling?: "sweeps" | "episodes";
  /** A pair's step size after n visits is firstStep · patience / (patience + n). @defaultValue 1 */
  readonly firstStep?: number;
  /** @defaultValue 50 */
  readonly patience?: number;
  /** Whether the step is divided by β. The thesis's is not. @defaultValue true */
  readonly scaled?: boolean;
  /** A fading charge on each step, as a share of the largest reward, against lingering. @defaultValue 0.1 */
  readonly toll?: number;
  /** The best return less the worst. @defaultValue the environment's, or else that of 200 episodes */
  readonly range?: number;
}

export interface ErmQOptions extends EntropicQOptions {
  /** The aversion to risk. 0 gives ordinary Q-learning. */
  readonly beta: number;
}

export interface EvarQOptions extends EntropicQOptions {
  /** A tail share: smaller is more cautious. */
  readonly level: number;
  /** The values of β to learn for, such as an `evarGrid`. @defaultValue 59 in proportion, set by `range` */
  readonly betas?: readonly number[];
}

const entries = {
  sampling: option(
    oneOf(["sweeps", "episodes"]),
    undefined,
    "sweeps over all pairs, or episodes (default: sweeps if the state can be set)",
  ),
  firstStep: option(positiveNumber, 1, "the step size at a pair's first visit"),
  patience: option(positiveNumber, 50, "the visits after which the step size has halved"),
  scaled: option(trueOrFalse, true, "whether the step is divided by β"),
  toll: option(nonNegative, 0.1, "a fading charge on each step, against lingering"),
  range: option(
    positiveNumber,
    undefined,
    "the best return less the worst (default: from 200 episodes)",
  ),
};

export const ermQSchema = {
  beta: required(nonNegative, "ERM's aversion to risk; 0 gives the mean"),
  ...entries,
};

export const evarQSchema = {
  level: required(openLevel, "EVaR's tail share; smaller is more cautious"),
  betas: option(
    v.pipe(v.array(positiveNumber, "a list of numbers"), v.nonEmpty("a list of numbers")),
    undefined,
    "the values of β to learn for (default: 59, set by the range)",
  ),
  ...entries,
};

/**
 * Learns the policy with the best ERM of its total reward, from samples (Su's algorithm 5).
 * Its metric `estimate` is that ERM, or −∞ once the values have sunk too far to be finite ones.
 *
 * @example
 * const learner = ermQLearning(gamblersRuin.env(random), { beta: 0.5 });
 * await train(learner, { steps: 1e6 });
 */
export function ermQLearning(env: Env<Discrete, Discrete>, options: ErmQOptions): TabularLearner {
  const { beta, ...rest } = parseOptions(ermQSchema, options);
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
  const { level, betas, ...rest } = parseOptions(evarQSchema, options);
  return qLearner(env, rest, (range) => betas ?? geometricGrid(level, range), -Math.log(level));
}

/** @param radius - Each β is charged this over β. */
function qLearner(
  env: Env<Discrete, Discrete>,
  options: EntropicQOptions & Schedule,
  betasFor: (range: number) => readonly number[],
  radius: number,
): TabularLearner {
  requireDiscrete(env, 1);
  const { sampling = env.state ? "sweeps" : "episodes", range = returnSpread(env) } = options;
  // The first table is risk-neutral, and sets the scale beyond which another counts as sinking.
  const betas = Float64Array.from([0, ...betasFor(range)]);
  requireDiscrete(env, 2 * betas.length);
  const [stateCount, actionCount] = [env.observationSpace.size, env.actionSpace.size];
  const tables = new ErmTables(stateCount, actionCount, betas, options);
  const sampler = (sampling === "sweeps" ? sweepSampler : episodeSampler)(env);
  const counts = { steps: 0 };
  const learn: Sink = (state, action, reward, next) => tables.update(state, action, reward, next);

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
      const sunk = risk < meanEstimate - spread - (beta * spread ** 2) / 8;
      return sunk ? -Infinity : risk - (radius && radius / beta);
    });
    const k = estimates.reduce((best, found, i) => (found > estimates[best] ? i : best), 1);
    return { k, estimate: estimates[k], meanEstimate };
  }

  function choices(): Float64Array {
    const { k } = leader();
    const chosen = new Float64Array(stateCount * actionCount);
    for (let state = 0; state < stateCount; state++) {
      const action = tables.greedy(state, k);
      if (action >= 0) chosen[state * actionCount + action] = 1;
    }
    return chosen;
  }

  const { q, average, best, visits, scale } = tables;
  return {
    get steps() {
      return counts.steps;
    },
    advanceTo(steps) {
      while (counts.steps < steps) counts.steps += sampler.sample(learn);
    },
    metrics() {
      const { k, ...estimates } = leader();
      return { ...estimates, beta: betas[k] };
    },
    choices,
    policy: () => choicePolicy(choices(), actionCount),
    state: checkpointOf({ betas, q, average, best, visits, scale, ...sampler.memory }, counts, [
      env.random,
    ]),
  };
}
