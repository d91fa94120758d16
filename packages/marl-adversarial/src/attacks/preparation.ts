/** What the attacks that study a policy first have in common. */

import {
  type NeuralPolicy,
  type PlayedStep,
  type PlayOptions,
  playEpisodes,
} from "@ballast-rl/agents";
import { RunningMoments } from "@ballast-rl/agents/seams";
import { type Env, train } from "@ballast-rl/core-mdp";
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
  { steps, signal, ...play }: Pick<PlayOptions, "noise"> & PreparationOptions & { steps: number },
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
  const space = actor.spec.actionSpace;
  const actions = actor.nn.tensor(steps.map(({ action }) => action));
  return space.kind === "box"
    ? actor.fromEnvironment(actions)
    : actor.nn.oneHot(actions, space.size);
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
