import { type Checkpoint, InputError, type Random, type Settable } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import type { Runtime, Tensor } from "@ballast-rl/nn";

/** A number makes a column of [batch], and a list one of [batch, width]. */
export type Row = Readonly<Record<string, number | ArrayLike<number> | undefined>>;

interface Column {
  /** 0 for a number. */
  readonly width: number;
  values: Float32Array;
}

const FIRST_ROWS = 1024;

/** The latest rows, in named columns that the first row decides. It grows as it fills. */
export class ReplayBuffer {
  readonly #capacity: number;
  #columns = new Map<string, Column>();
  #added = 0;
  #isRestored = false;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get size(): number {
    return Math.min(this.#added, this.#capacity);
  }

  add(row: Row): void {
    if (this.#added === 0 || this.#isRestored) this.#addColumns(row);
    const index = this.#added % this.#capacity;
    for (const [name, column] of this.#columns) {
      const value = row[name];
      if (value === undefined || (typeof value === "number" ? 0 : value.length) !== column.width) {
        throw new InputError(
          `A step's ${quote(name)} is missing, or differs in length from the first step's.`,
        );
      }
      const stride = column.width || 1;
      if (column.values.length <= index * stride) {
        const grown = new Float32Array(
          stride * Math.min(this.#capacity, Math.max(FIRST_ROWS, 2 * index)),
        );
        grown.set(column.values);
        column.values = grown;
      }
      if (typeof value === "number") column.values[index] = value;
      else column.values.set(value, index * stride);
    }
    this.#added++;
  }

  /** Release 0.1 ignored a bridged environment's masks, so its rows gain ones that bar nothing. */
  #addColumns(row: Row): void {
    for (const [name, value] of Object.entries(row)) {
      if (value === undefined || this.#columns.has(name)) continue;
      if (this.#added > 0 && !/masks$/i.test(name)) continue;
      const width = typeof value === "number" ? 0 : value.length;
      this.#columns.set(name, { width, values: new Float32Array(this.size * width).fill(1) });
    }
    this.#isRestored = false;
  }

  /** Rows drawn uniformly, with replacement. */
  sample(nn: Runtime, count: number, random: Random): Record<string, Tensor> {
    const rows = new Int32Array(count);
    for (let i = 0; i < count; i++) rows[i] = random.integer(this.size);
    const batch: Record<string, Tensor> = {};
    for (const [name, { width, values }] of this.#columns) {
      const stride = width || 1;
      const drawn = new Float32Array(count * stride);
      for (let i = 0, at = 0; i < count; i++) {
        for (let j = 0; j < stride; j++) drawn[at++] = values[rows[i] * stride + j];
      }
      batch[name] = nn.tensor(drawn, width === 0 ? [count] : [count, width]);
    }
    return batch;
  }

  /** Only the rows in use are stored. */
  readonly state: Settable<Checkpoint> = {
    get: () => ({
      added: Float64Array.of(this.#added),
      ...Object.fromEntries(
        [...this.#columns].flatMap(([name, { width, values }]) => [
          [`${name}.width`, Float64Array.of(width)],
          [`${name}.values`, values.slice(0, this.size * (width || 1))],
        ]),
      ),
    }),
    set: (checkpoint) => {
      const added = checkpoint.added?.[0];
      const names = Object.keys(checkpoint).flatMap((key) => /^(.*)\.values$/.exec(key)?.[1] ?? []);
      const columns = names.map((name): [string, Column] => [
        name,
        {
          width: checkpoint[`${name}.width`]?.[0],
          values: Float32Array.from(checkpoint[`${name}.values`]),
        },
      ]);
      const size = Math.min(added, this.#capacity);
      if (
        !(added >= 0) ||
        columns.some(([, { width, values }]) => values.length !== size * (width || 1))
      ) {
        throw new InputError(
          "The checkpoint is of another learner: its replay buffer does not fit.",
        );
      }
      this.#added = added;
      this.#isRestored = true;
      this.#columns = new Map(columns);
    },
  };
}
