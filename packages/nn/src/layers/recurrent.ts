import { type OptionsOf, parseOptions } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import { Cell } from "../engine/kernels.js";
import { requireTensor } from "../operations/operand.js";
import { recur } from "../operations/recurrence.js";
import type { Runtime } from "../runtime.js";
import { describe, type Shape, sameShape, shapeError } from "../shape.js";
import type { Tensor } from "../tensor.js";
import type { Variable } from "../variable.js";
import { uniformWeights } from "./initializers.js";
import { Linear } from "./linear.js";
import { type Module, requireWidth } from "./module.js";
import { layerOptions } from "./options.js";

export type RecurrentOptions = OptionsOf<typeof layerOptions>;

export interface SequenceOptions {
  /** [batch, stateSize]. @defaultValue Zeros. */
  readonly state?: Tensor;
  /** [steps, batch]: not 0 where an episode starts, so that the state is cleared before that step. */
  readonly resets?: Tensor;
}

/** A recurrent layer's output, and the state to continue from. */
export interface Recalled {
  readonly output: Tensor;
  readonly state: Tensor;
}

const sequenceSchema = {
  state: v.optional(v.unknown()),
  resets: v.optional(v.unknown()),
};

const CELLS = {
  Gru: { cell: Cell.Gru, gates: 3, states: 1 },
  Lstm: { cell: Cell.Lstm, gates: 4, states: 2 },
} as const;

/** A layer with memory. It holds no state itself, so looking ahead never advances it. */
export abstract class Recurrent implements Module {
  /** Weights are the transposes of PyTorch's, with the gates in the same order. */
  readonly parameters: Readonly<
    Record<"inputWeight" | "inputBias" | "stateWeight" | "stateBias", Variable>
  >;
  /** The length of a state's last axis. */
  readonly stateSize: number;
  readonly #nn: Runtime;
  readonly #name: keyof typeof CELLS;

  /** @internal */
  constructor(nn: Runtime, options: RecurrentOptions, name: keyof typeof CELLS) {
    const {
      inputs,
      outputs,
      random,
      initializer = uniformWeights(1 / Math.sqrt(outputs)),
    } = parseOptions(layerOptions, options);
    const shared = { outputs: CELLS[name].gates * outputs, random, initializer };
    const input = new Linear(nn, { inputs, ...shared }).parameters;
    const state = new Linear(nn, { inputs: outputs, ...shared }).parameters;
    this.parameters = {
      inputWeight: input.weight,
      inputBias: input.bias,
      stateWeight: state.weight,
      stateBias: state.bias,
    };
    this.stateSize = CELLS[name].states * outputs;
    this.#nn = nn;
    this.#name = name;
  }

  /** Runs over [steps, batch, inputs]. The output is [steps, batch, outputs]. */
  forward(sequence: Tensor, options: SequenceOptions = {}): Recalled {
    const states = this.#states(sequence, options);
    return { output: this.#outputOf(states), state: states.select(0, -1) };
  }

  /** One step, on [batch, inputs] or on one observation. A missing state is zeros. */
  step(x: Tensor, state?: Tensor): Recalled {
    const { shape } = this.parameters.inputWeight;
    requireWidth(this.#name, x, shape[0], shape);
    const stateShape = x.shape.with(-1, this.stateSize);
    this.#requireBeside(x, "state", state, stateShape);
    const options = { state: state?.reshape([-1, this.stateSize]) };
    const next = this.#states(x.reshape([1, -1, shape[0]]), options).reshape(stateShape);
    return { output: this.#outputOf(next), state: next };
  }

  #states(sequence: Tensor, options: SequenceOptions): Tensor {
    const { inputWeight } = this.parameters;
    const { state, resets } = parseOptions(sequenceSchema, options) as SequenceOptions;
    requireWidth(this.#name, sequence, inputWeight.shape[0], inputWeight.shape);
    const [steps, batch] = sequence.shape;
    if (sequence.rank !== 3 || steps === 0) {
      throw shapeError(
        this.#name,
        sequence.shape,
        inputWeight.shape,
        "do not fit: the input must be [steps, batch, inputs], with a step or more",
      );
    }
    this.#requireBeside(sequence, "state", state, [batch, this.stateSize]);
    this.#requireBeside(sequence, "resets", resets, [steps, batch]);
    return recur({
      cell: CELLS[this.#name].cell,
      sequence,
      ...this.parameters,
      initial: state ?? this.#nn.zeros([batch, this.stateSize]),
      carries: resets?.equal(0),
    });
  }

  #outputOf(states: Tensor): Tensor {
    const [outputs] = this.parameters.stateWeight.shape;
    return outputs === this.stateSize ? states : states.slice(-1, 0, outputs);
  }

  #requireBeside(input: Tensor, role: string, given: Tensor | undefined, wanted: Shape): void {
    if (given === undefined) return;
    input.engine.addressOf(requireTensor(this.#name, given));
    if (sameShape(given.shape, wanted)) return;
    throw shapeError(
      this.#name,
      input.shape,
      given.shape,
      `do not fit: the ${role} must be ${describe(wanted)}`,
    );
  }
}

/** Cho and others, "Learning Phrase Representations using RNN Encoder–Decoder". Its state is its output. */
export class Gru extends Recurrent {
  constructor(nn: Runtime, options: RecurrentOptions) {
    super(nn, options, "Gru");
  }
}

/** Hochreiter and Schmidhuber, "Long Short-Term Memory". Its state is its output h, then its memory c. */
export class Lstm extends Recurrent {
  constructor(nn: Runtime, options: RecurrentOptions) {
    super(nn, options, "Lstm");
  }
}
