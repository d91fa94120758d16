import type { Runtime, Tensor } from "@ballast-rl/nn";
import { sizeOf } from "@ballast-rl/nn";
import type { TeamEpisode } from "./episode.js";

/** Episodes' columns as [steps, lanes, …] tensors. */
export interface TeamBatch {
  readonly [column: string]: Tensor;
  /** 1 at an episode's first row. */
  readonly starts: Tensor;
  /** 1 at each step, and 0 at an episode's final row and in the padding. */
  readonly live: Tensor;
}

/** Short episodes share a lane, end to end, so that little of a batch is padding. */
export function batchOf(nn: Runtime, episodes: readonly TeamEpisode[]): TeamBatch {
  const longestFirst = episodes.toSorted((a, b) => b.length - a.length);
  const steps = longestFirst[0].length + 1;
  const filled: number[] = [];
  const places = longestFirst.map((episode) => {
    let lane = filled.findIndex((rows) => rows + episode.length < steps);
    if (lane < 0) lane = filled.push(0) - 1;
    const first = filled[lane];
    filled[lane] += episode.length + 1;
    return { episode, lane, first };
  });
  const lanes = filled.length;

  const [starts, live] = [0, 0].map(() => new Float32Array(steps * lanes));
  for (const { episode, lane, first } of places) {
    starts[first * lanes + lane] = 1;
    for (let step = first; step < first + episode.length; step++) live[step * lanes + lane] = 1;
  }
  const columns = Object.entries(episodes[0].columns).map(([name, { shape }]) => {
    const size = sizeOf(shape);
    // Padding must allow some action.
    const packed = new Float32Array(steps * lanes * size).fill(name === "masks" ? 1 : 0);
    for (const { episode, lane, first } of places) {
      const { values } = episode.columns[name];
      for (let row = 0, from = 0; row <= episode.length; row++) {
        const to = ((first + row) * lanes + lane) * size;
        for (let i = 0; i < size; i++) packed[to + i] = values[from++];
      }
    }
    return [name, nn.tensor(packed, [steps, lanes, ...shape])];
  });
  return {
    ...Object.fromEntries(columns),
    starts: nn.tensor(starts, [steps, lanes]),
    live: nn.tensor(live, [steps, lanes]),
  };
}

/** The mean of [steps, lanes, …] values over the steps that were really played. */
export function meanOverSteps({ live }: TeamBatch, values: Tensor): Tensor {
  return values
    .reshape([...live.shape, -1])
    .mean(-1)
    .mul(live)
    .sum()
    .div(live.sum());
}
