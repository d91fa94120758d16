import { type Checkpoint, InputError, type Random, type Settable } from "@ballast-rl/core-mdp";
import { sum } from "@ballast-rl/core-mdp/statistics";
import { sizeOf } from "@ballast-rl/nn";
import type { EpisodeColumn, TeamEpisode } from "./episode.js";

/** The latest episodes, oldest first. All have the same columns. */
export class EpisodeBuffer {
  readonly #capacity: number;
  #episodes: TeamEpisode[] = [];

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get size(): number {
    return this.#episodes.length;
  }

  add(episodes: readonly TeamEpisode[]): void {
    this.#episodes.push(...episodes);
    this.#episodes.splice(0, this.size - this.#capacity);
  }

  /** Drawn uniformly, with replacement. */
  sample(count: number, random: Random): TeamEpisode[] {
    return Array.from({ length: count }, () => this.#episodes[random.integer(this.size)]);
  }

  readonly state: Settable<Checkpoint> = {
    get: () => {
      const lengths = Float64Array.from(this.#episodes, ({ length }) => length);
      const checkpoint: Record<string, Checkpoint[string]> = { lengths };
      for (const [name, { shape }] of Object.entries(this.#episodes[0]?.columns ?? {})) {
        const values = new Float32Array((sum(lengths) + this.size) * sizeOf(shape));
        let at = 0;
        for (const { columns } of this.#episodes) {
          values.set(columns[name].values, at);
          at += columns[name].values.length;
        }
        checkpoint[`${name}.shape`] = Float64Array.from(shape);
        checkpoint[`${name}.values`] = values;
      }
      return checkpoint;
    },
    set: (checkpoint) => {
      const { lengths } = checkpoint;
      const columns = Object.keys(checkpoint)
        .flatMap((key) => /^(.*)\.values$/.exec(key)?.[1] ?? [])
        .map((name) => ({
          name,
          shape: Array.from(checkpoint[`${name}.shape`] ?? []),
          values: checkpoint[`${name}.values`],
        }));
      if (
        !lengths ||
        columns.some(
          ({ shape, values }) => values.length !== (sum(lengths) + lengths.length) * sizeOf(shape),
        )
      )
        throw new InputError("The checkpoint is of another learner: its episodes do not fit.");
      let rows = 0;
      this.#episodes = Array.from(lengths, (length) => {
        const first = rows;
        rows += length + 1;
        const own = columns.map(({ name, shape, values }): [string, EpisodeColumn] => [
          name,
          {
            shape,
            values: new Float32Array(values.subarray(first * sizeOf(shape), rows * sizeOf(shape))),
          },
        ]);
        return { length, columns: Object.fromEntries(own) };
      });
    },
  };
}
