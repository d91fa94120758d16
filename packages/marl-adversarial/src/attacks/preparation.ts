/** What the attacks that study a policy first have in common. */

import {
  type AttackBudget,
  type NeuralPolicy,
  type PlayedStep,
  type PlayOptions,
  playEpisodes,
} from "@ballast-rl/agents";
import { RunningMoments } from "@ballast-rl/agents/seams";
import { type Box, box, type Env, InputError, train } from "@ballast-rl/core-mdp";
import { is, type OptionsOf, option, required } from "@ballast-rl/core-mdp/options";
import type { Tensor } from "@ballast-rl/nn";
import { Adam, linearSchedule, type ParameterSet } from "@ballast-rl/nn";

export const preparationOptions = {
  random: required(is.random, "The stream that decides every draw of the attack's training."),
  signal: option(
    is.valueThat<AbortSignal>("an AbortSignal", (given) => given instanceof AbortSignal),
    undefined,
    "Stops the training, by rejecting.",
  ),
};

export type PreparationOptions = OptionsOf<typeof preparationOptions>;

export const headStartOption = option(
  is.numberThat("a number from 1 to 100", (n) => n >= 1 && n <= 100),
  3,
  "The multiple of ε at which training starts. It falls to 1 over the first half of the steps.",
);

/** An untrained attack of size ε seldom makes a policy fail, and without failures it has little to learn from. */
export function trainingEpsilon(epsilon: number, headStart: number, progress: number): number {
  return epsilon * headStart ** Math.max(0, 1 - 2 * progress);
}

/** An adversary's continuous choices run from −1 to 1. */
export function unitBox(width: number): Box {
  return box(Array(width).fill(-1), Array(width).fill(1));
}

/** The steps of so many undisturbed episodes, counting each as 10 to 1,000 steps. */
export function stepsFor({ episodeLength }: AttackBudget, episodes: number): number {
  return Math.round(episodes * Math.min(Math.max(episodeLength, 10), 1000));
}

/** Refuses a black box before any training is spent on it. */
export function requireGradient(name: string, { actor }: NeuralPolicy): void {
  if (actor.network.opaque)
    throw new InputError(
      `The ${name} attack needs a gradient, and a black box has none. The learned attack needs none.`,
    );
}

/** Does some work until `progress` reaches its end, and yields to the event loop as it goes. */
export function until(
  end: number,
  progress: () => number,
  work: () => void,
  signal: AbortSignal | undefined,
): Promise<void> {
  const job = {
    get steps() {
      return progress();
    },
    advanceTo(steps: number) {
      while (progress() < steps) work();
    },
    metrics: () => ({}),
  };
  return train(job, { steps: end, signal });
}

/** Whole episodes, until they have taken `steps`. */
export async function watch(
  policy: NeuralPolicy,
  envs: readonly Env[],
  {
    steps,
    signal,
    ...play
  }: Pick<PlayOptions, "attack" | "noise"> & PreparationOptions & { steps: number },
): Promise<PlayedStep[][]> {
  const episodes: PlayedStep[][] = [];
  let taken = 0;
  function round(): void {
    const fresh = envs.map((): PlayedStep[] => []);
    const onStep = (step: PlayedStep): unknown => fresh[step.episode].push(step);
    taken += playEpisodes(policy, envs, { ...play, episodes: envs.length, onStep }).steps;
    episodes.push(...fresh);
  }
  await until(steps, () => taken, round, signal);
  return episodes;
}

/** Each step's action as a row: in the network's units, or one-hot. */
export function actionsOf({ actor }: NeuralPolicy, steps: readonly PlayedStep[]): Tensor {
  const actions = actor.nn.tensor(steps.map(({ action }) => action));
  return actor.choices?.oneHot(actions) ?? actor.fromEnvironment(actions);
}

export function momentsOf(rows: Tensor): RunningMoments {
  const moments = new RunningMoments(rows.shape[1]);
  moments.add(rows.toArray());
  return moments;
}

/** Minimises a loss by Adam, on minibatches of rows that are drawn with replacement. */
export function fit(
  parameters: ParameterSet,
  lossOf: (rows: number[], updatesDone: number) => Tensor,
  { rowCount, batchSize, updates }: Record<"rowCount" | "batchSize" | "updates", number>,
  { random, signal }: PreparationOptions,
): Promise<void> {
  const learningRate = linearSchedule({ from: 3e-3, to: 1e-4, steps: updates });
  const adam = new Adam(parameters, { learningRate });
  const drawRows = (): number[] =>
    Array.from({ length: batchSize }, () => random.integer(rowCount));
  const update = (): number => adam.minimize(() => lossOf(drawRows(), adam.steps));
  return until(updates, () => adam.steps, update, signal);
}
