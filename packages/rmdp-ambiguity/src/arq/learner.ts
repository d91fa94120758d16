import {
  checkpointOf,
  type Discrete,
  type Env,
  joinedState,
  requireDiscrete,
  type TabularLearner,
  tabularLearner,
} from "@ballast-rl/core-mdp";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import { dot } from "@ballast-rl/core-mdp/statistics";
import {
  type ArqOptions,
  type ArqSettings,
  arqOptions,
  type QLearningOptions,
  qLearningOptions,
} from "./options.js";
import { pessimist } from "./pessimist.js";
import { EpisodicQTable } from "./q-table.js";
import { noThreat, type Threat, worstAnywhere, worstNeighbour } from "./threat.js";

export interface QLearner extends TabularLearner {
  /** The best of its action values there. */
  valueAt(state: number): number;
}

export interface ArqLearner extends QLearner {
  /** For each state, where the learner now believes that nature would send it; −1 if unknown. */
  worstNeighbours(): Int32Array;
}

/**
 * Learns the best policy against `adjacentSet`, from a simulator alone (Hwang and Hong's algorithm 1).
 *
 * @example
 * await train(arqLearning(cliffWalking.env(random), { radius: 0.2 }), { steps: 100_000 });
 */
export function arqLearning(env: Env<Discrete, Discrete>, options: ArqOptions = {}): ArqLearner {
  return replayLearner(env, parseOptions(arqOptions, options), worstNeighbour);
}

/**
 * As `arqLearning`, with a pessimistic second agent in place of the lists of neighbours (their
 * algorithm 2). It need not find the worst neighbour, so its values are optimistic.
 *
 * @param env - Its `state` must be settable. The pessimist's steps do not count in `steps`.
 */
export function prqLearning(env: Env<Discrete, Discrete>, options: ArqOptions = {}): ArqLearner {
  const settings = parseOptions(arqOptions, options);
  return replayLearner(env, settings, () => pessimist(env, settings));
}

/** Learns the best policy against `globalSet`, over the states that it has seen. */
export function robustQLearning(
  env: Env<Discrete, Discrete>,
  options: ArqOptions = {},
): ArqLearner {
  return replayLearner(env, parseOptions(arqOptions, options), worstAnywhere);
}

/** Q-learning with replay, which each of the others becomes at radius 0. */
export function qLearning(env: Env<Discrete, Discrete>, options: QLearningOptions = {}): QLearner {
  return replayLearner(env, { ...parseOptions(qLearningOptions, options), radius: 0 }, noThreat);
}

/** Equations 16, 17 and 22: r + γ[(1 − R)·v(s′) + R·v(worst)]. */
export function contaminatedTarget(
  reward: number,
  nextValue: number,
  worstValue: number,
  { discount, radius }: Pick<ArqSettings, "discount" | "radius">,
): number {
  return reward + discount * ((1 - radius) * nextValue + radius * worstValue);
}

function replayLearner(
  env: Env<Discrete, Discrete>,
  settings: ArqSettings,
  threatTo: (table: EpisodicQTable) => Threat,
): ArqLearner {
  requireDiscrete(env, 5);
  const { stepSize, batchSize, bufferSize, horizon, finalExploration, explorationEpisodes } =
    settings;
  const random = env.random.split("agent");
  const table = new EpisodicQTable(env);
  const threat = threatTo(table);
  const { q, known: available, values, stateCount, actionCount } = table;
  const [states, actions, rewards, arrivals] = [0, 1, 2, 3].map(() => new Float64Array(bufferSize));
  const starts = new Float64Array(stateCount);
  const counts = { steps: 0, stored: 0, episodes: 0 };

  function replayBatch(): void {
    for (let i = 0; i < batchSize; i++) {
      const slot = random.integer(Math.min(counts.stored, bufferSize));
      const state = states[slot];
      const worst = threat.replay?.(state, slot) ?? threat.worstFrom(state);
      const nextValue = values[arrivals[slot]];
      const target = contaminatedTarget(rewards[slot], nextValue, values[worst], settings);
      table.moveTowards(state, actions[slot], target, stepSize);
    }
  }

  function playEpisode(): void {
    const exploration =
      1 - (1 - finalExploration) * Math.min(1, counts.episodes++ / explorationEpisodes);
    let state = env.reset();
    starts[state]++;
    for (let time = 0; time < horizon; time++) {
      counts.steps++;
      if (!table.enter(state)) return;
      const slot = counts.stored++ % bufferSize;
      threat.beforeStep?.(state, slot, exploration);
      states[slot] = state;
      actions[slot] = table.choose(state, exploration, random);
      const step = env.step(actions[slot]);
      rewards[slot] = step.reward;
      arrivals[slot] = table.arrivalOf(step);
      threat.afterStep?.(state, arrivals[slot]);
      replayBatch();
      if (step.terminated || step.truncated) return;
      state = step.observation;
    }
  }

  const arrays = { q, available, values, states, actions, rewards, arrivals, starts };
  return tabularLearner({
    actionCount,
    counts,
    advance: playEpisode,
    metrics: () => ({
      episodes: counts.episodes,
      estimate: dot(starts, values.subarray(0, stateCount)) / Math.max(1, counts.episodes),
    }),
    valueAt: (state: number) => values[state],
    choices: () => table.choices(),
    worstNeighbours: () =>
      Int32Array.from(starts, (_, state) =>
        table.best(state) < 0 ? -1 : threat.worstFrom(state) % stateCount,
      ),
    state: joinedState(
      { "": checkpointOf(arrays, counts, [env.random, random]), threat: threat.state },
      ".",
    ),
  });
}
