import { InputError } from "@ballast-rl/core-mdp";
import { type Runtime, type Tensor, where } from "@ballast-rl/nn";
import { type ColumnSummary, summariseColumns } from "../data/columns.js";
import { rowOf, widthsOf } from "../data/dataset.js";
import { gathered, type Transitions } from "../data/transitions.js";
import type { Dynamics } from "./ensemble.js";

const LEAST_ROWS = 10;

export interface ExampleBatch {
  readonly inputs: Tensor;
  /** Standardised. */
  readonly targets: Tensor;
  /** 0 where a target was not logged. */
  readonly known: Tensor;
}

/** (s, a) and (s′ − s, r) of each usable step. One that ended the task teaches its reward even without a successor. */
export class DynamicsExamples {
  readonly count: number;
  readonly #inputs: Float32Array;
  readonly #outputs: Float32Array;
  readonly #given: readonly ColumnSummary[];
  readonly #wanted: readonly ColumnSummary[];

  constructor({ data, usable, observed, successors }: Transitions) {
    if (observed.length < LEAST_ROWS)
      throw new InputError(
        `A dynamics model needs at least ${LEAST_ROWS} steps with a successor, and the data set has ${observed.length}.`,
      );
    const { observation: width, action: actionWidth } = widthsOf(data);
    this.count = usable.length;
    this.#inputs = new Float32Array(this.count * (width + actionWidth));
    this.#outputs = new Float32Array(this.count * (width + 1)).fill(Number.NaN);
    let next = 0;
    for (const [row, step] of usable.entries()) {
      const input = rowOf(this.#inputs, width + actionWidth, row);
      const output = rowOf(this.#outputs, width + 1, row);
      input.set(rowOf(data.observations, width, step));
      input.set(rowOf(data.actions, actionWidth, step), width);
      output[width] = data.rewards[step];
      if (observed[next] !== step) continue;
      next++;
      for (let i = 0; i < width; i++) output[i] = successors[step * width + i] - input[i];
    }
    this.#given = summariseColumns(this.#inputs, width + actionWidth);
    this.#wanted = summariseColumns(this.#outputs, width + 1);
  }

  /** An output that never varies gets a deviation of 0, and so is predicted exactly. */
  standardise({ scales }: Dynamics): void {
    scales.inputMean.assign(this.#given.map(({ mean }) => mean));
    scales.inputStd.assign(this.#given.map(({ std }) => std || 1));
    scales.outputMean.assign(this.#wanted.map(({ mean }) => mean));
    scales.outputStd.assign(this.#wanted.map(({ std }) => std));
  }

  /** @param shape - That the rows are arranged in. */
  at(nn: Runtime, rows: Int32Array, shape: readonly number[]): ExampleBatch {
    const wanted = this.#wanted;
    const outputs = gathered(nn, this.#outputs, wanted.length, rows).reshape([...shape, -1]);
    const targets = outputs
      .sub(nn.tensor(wanted.map(({ mean }) => mean)))
      .div(nn.tensor(wanted.map(({ std }) => std || 1)));
    const known = outputs.equal(outputs);
    const inputs = gathered(nn, this.#inputs, this.#given.length, rows).reshape([...shape, -1]);
    return { inputs, targets: where(known, targets, 0), known };
  }
}
