import type { Box, Space } from "@ballast-rl/core-mdp";

/** Logged episodes, end to end in flat arrays. Step i has row i of each of the first three. */
export interface Dataset {
  readonly observations: Float32Array;
  /** In the environment's units. A discrete action is one number. */
  readonly actions: Float32Array;
  readonly rewards: Float32Array;
  /** Each episode's first step, and then the number of steps. */
  readonly starts: Int32Array;
  /** For each episode, 1 if the task ended and 0 if it was cut short. */
  readonly terminated: Uint8Array;
  /** A row for each episode: what its last action led to, or NaN if that was not logged. */
  readonly finals: Float32Array;
  readonly observationSpace: Box;
  readonly actionSpace: Space;
  readonly origin: Origin;
  /** What reading it skipped or assumed. */
  readonly notes: readonly string[];
}

/** What is known of where a data set came from. */
export interface Origin {
  /** The environment's id. */
  readonly env?: string | undefined;
  /** The returns of a random and an expert policy, which score 0 and 100. */
  readonly references?: readonly [random: number, expert: number] | undefined;
  /** Whether the action space was judged from the actions, because nothing stated it. */
  readonly estimatedActions?: boolean | undefined;
}

/** One observation, action and reward for each step. */
export interface Episode {
  readonly observations: readonly ArrayLike<number>[];
  readonly actions: readonly (number | ArrayLike<number>)[];
  readonly rewards: ArrayLike<number>;
  /** What the last action led to. Without it, that step teaches nothing unless the task ended. */
  readonly final?: ArrayLike<number> | undefined;
  /** Whether the task ended. A time limit is no end. */
  readonly terminated: boolean;
}

export function rowOf(values: Float32Array, width: number, row: number): Float32Array {
  return values.subarray(row * width, (row + 1) * width);
}

export function widthsOf(data: Dataset): { observation: number; action: number } {
  const steps = data.rewards.length;
  return { observation: data.observations.length / steps, action: data.actions.length / steps };
}

export function finalOf(data: Dataset, episode: number): Float32Array | undefined {
  const final = rowOf(data.finals, data.observationSpace.low.length, episode);
  return final.every(Number.isNaN) ? undefined : final;
}

/** Each episode, as views of the data set's arrays. */
export function* episodesOf(data: Dataset): Generator<Episode> {
  const widths = widthsOf(data);
  for (const [episode, ended] of data.terminated.entries()) {
    const [start, end] = data.starts.subarray(episode);
    const rows = (values: Float32Array, width: number): Float32Array[] =>
      Array.from({ length: end - start }, (_, i) => rowOf(values, width, start + i));
    yield {
      observations: rows(data.observations, widths.observation),
      actions:
        data.actionSpace.kind === "discrete"
          ? Array.from(data.actions.subarray(start, end))
          : rows(data.actions, widths.action),
      rewards: data.rewards.subarray(start, end),
      final: finalOf(data, episode),
      terminated: ended === 1,
    };
  }
}

/** Each episode's return. */
export function loggedReturns(
  { rewards, starts, terminated }: Dataset,
  discount = 1,
): Float64Array {
  return Float64Array.from(terminated, (_, episode) => {
    let total = 0;
    for (let step = starts[episode + 1] - 1; step >= starts[episode]; step--)
      total = rewards[step] + discount * total;
    return total;
  });
}
