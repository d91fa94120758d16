import {
  concat,
  type Recalled,
  type Runtime,
  type SequenceOptions,
  stack,
  type Tensor,
  where,
} from "@ballast-rl/nn";

/**
 * A frame stack inside a network, so that noise and attacks reach each observation once.
 * Its state is the earlier frames, and then a 1 that says the episode has begun.
 */
export class Frames {
  readonly parameters = {};
  readonly stateSize: number;
  readonly #nn: Runtime;
  readonly #count: number;

  constructor(nn: Runtime, inputs: number, count: number) {
    this.#nn = nn;
    this.#count = count;
    this.stateSize = inputs * (count - 1) + 1;
  }

  step(x: Tensor, state = this.#nn.zeros(x.shape.with(-1, this.stateSize))): Recalled {
    const [earlier, begun] = state.split([this.stateSize - 1, 1]);
    const copies = concat(Array(this.#count - 1).fill(x), -1);
    const output = concat([where(begun, earlier, copies), x], -1);
    return {
      output,
      state: concat([output.slice(-1, x.shape[x.rank - 1]), this.#nn.ones(begun.shape)], -1),
    };
  }

  /** Runs over [steps, batch, inputs]. */
  forward(sequence: Tensor, { state, resets }: SequenceOptions): Recalled {
    const outputs: Tensor[] = [];
    let memory = state;
    for (let t = 0; t < sequence.shape[0]; t++) {
      if (memory && resets) memory = where(resets.select(0, t).unsqueeze(-1), 0, memory);
      const next = this.step(sequence.select(0, t), memory);
      outputs.push(next.output);
      memory = next.state;
    }
    return { output: stack(outputs), state: memory as Tensor };
  }
}
