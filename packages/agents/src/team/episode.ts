import type { Shape, Tensor } from "@ballast-rl/nn";
import { sizeOf } from "@ballast-rl/nn";

/** A row of this shape for each step, and one more for where the episode ended. */
export interface EpisodeColumn {
  readonly shape: Shape;
  readonly values: Float32Array;
}

/**
 * A team's episode. It has its `observations`, as it saw them; any `masks`; the global `states`; the
 * `actions` that it chose; the `rewards` that followed; and whether the task `continues` after them.
 * An adversary may note further columns.
 */
export interface TeamEpisode {
  readonly length: number;
  readonly columns: Readonly<Record<string, EpisodeColumn>>;
}

/** The named columns that it has, each under the name of its key. */
export function selectColumns(
  { length, columns }: TeamEpisode,
  names: Readonly<Record<string, string>>,
): TeamEpisode {
  const kept = Object.entries(names).filter(([, source]) => source in columns);
  return {
    length,
    columns: Object.fromEntries(kept.map(([name, source]) => [name, columns[source]])),
  };
}

/** Records episodes that are played side by side, a step at a time. */
export class EpisodeRecorder {
  readonly #columns = new Map<string, { shape: Shape; steps: Float32Array[] }>();

  /** @param row - Tensors whose first axis is the lane. */
  note(row: Readonly<Record<string, Tensor | undefined>>): void {
    for (const [name, tensor] of Object.entries(row)) {
      if (!tensor) continue;
      const column = this.#columns.get(name) ?? { shape: tensor.shape.slice(1), steps: [] };
      column.steps.push(tensor.toArray());
      this.#columns.set(name, column);
    }
  }

  episodeOf(lane: number, length: number): TeamEpisode {
    const columns: Record<string, EpisodeColumn> = {};
    for (const [name, { shape, steps }] of this.#columns) {
      const size = sizeOf(shape);
      const values = new Float32Array((length + 1) * size);
      for (let step = 0; step <= length; step++)
        values.set(steps[step].subarray(lane * size, (lane + 1) * size), step * size);
      columns[name] = { shape, values };
    }
    return { length, columns };
  }
}
