import { type Box, InputError, type Space } from "@ballast-rl/core-mdp";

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
  /** The parameters of a built-in environment that differ from its defaults. */
  readonly param?: Readonly<Record<string, number>> | undefined;
  /** The steps after which a built-in environment's episodes were cut, if that is not its own limit. */
  readonly horizon?: number | undefined;
  /** How Gymnasium made the environment. */
  readonly envSpec?: EnvSpec | undefined;
  /** How Gymnasium makes the one in which policies are scored, if that is another. */
  readonly evalEnvSpec?: EnvSpec | undefined;
  /** The returns of a random and an expert policy, which score 0 and 100. */
  readonly references?: readonly [random: number, expert: number] | undefined;
  /** Whether the action space was judged from the actions, because nothing stated it. */
  readonly estimatedActions?: boolean | undefined;
  /** Whether its terminations may be time limits, because one flag such as `done` marked both. */
  readonly unsureEndings?: boolean | undefined;
  /** Whether the environment masks actions, if that is known. A policy that learns from it then takes a mask. */
  readonly masked?: boolean | undefined;
  /** What discrete actions stand for, unless each is one number that counts from 0. */
  readonly choices?: Choices | undefined;
  /** The names of the observation's and the action's entries, if its columns were named and not numbered. */
  readonly entries?: readonly string[] | undefined;
}

/**
 * Gymnasium's `Discrete(n, start)` or `MultiDiscrete(nvec, start)`. A data set's actions number the
 * combinations from 0, as `numpy.ravel_multi_index` does.
 */
export interface Choices {
  readonly sizes: readonly number[];
  readonly starts: readonly number[];
}

/** Gymnasium's `EnvSpec`, under its own names. */
export interface EnvSpec {
  readonly id: string;
  readonly entry_point: string | null;
  readonly max_episode_steps: number | null;
  readonly kwargs: Readonly<Record<string, unknown>>;
  readonly additional_wrappers: readonly {
    readonly name: string;
    readonly [key: string]: unknown;
  }[];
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

export function requireDataset(data: Dataset): void {
  if (!(data?.rewards instanceof Float32Array))
    throw new InputError("This takes a data set, such as loadDataset or datasetOf gives.");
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

export function episodeLengths({ starts }: Dataset): Int32Array {
  return starts.subarray(1).map((end, episode) => end - starts[episode]);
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
