import { InputError, Random } from "@ballast-rl/core-mdp";
import { omitOptions } from "@ballast-rl/core-mdp/options";
import {
  type Activation,
  copyParameters,
  Gru,
  type Initializer,
  type Layer,
  LayerNorm,
  Linear,
  Lstm,
  type Module,
  type ParameterSet,
  parametersOf,
  type Runtime,
  type SequenceOptions,
  type Tensor,
} from "@ballast-rl/nn";
import { Frames } from "./frames.js";
import { type LayerSpec, outputsOf } from "./spec.js";

/** How a network's first weights are drawn. */
export interface Initialization {
  readonly random: Random;
  readonly initializer?: Initializer | undefined;
  /** Of the last layer. */
  readonly outputInitializer?: Initializer | undefined;
}

/** A network's output and, if it has any, the memory to go on from. */
export interface NetworkOutput {
  readonly output: Tensor;
  readonly state: Tensor | undefined;
}

/** Layers built from their specs. Parameters are named by the layer's position, as "0.weight". */
export class Network implements Module {
  readonly parameters: ParameterSet;
  readonly outputs: number;
  /** The length of its memory, which is 0 without a recurrent layer or frames. */
  readonly stateSize: number;
  readonly specs: readonly LayerSpec[];
  readonly nn: Runtime;
  readonly #inputs: number;
  readonly #layers: readonly (Layer | MemoryLayer)[];

  /** @param initialization - May be left out where the weights are about to be assigned. */
  constructor(
    nn: Runtime,
    inputs: number,
    specs: readonly LayerSpec[],
    initialization: Initialization = { random: new Random(0) },
  ) {
    const { random, initializer, outputInitializer = initializer } = initialization;
    let width = inputs;
    this.#layers = specs.map((spec, i) => {
      const own = i === specs.length - 1 ? outputInitializer : initializer;
      const layer = layerOf(nn, width, spec, random, own);
      width = outputsOf(spec, width);
      return layer;
    });
    const memories = this.#layers.filter(hasMemory);
    if (memories.length > 1)
      throw new InputError("A network may have only one LSTM, GRU or frame stack.");
    this.parameters = parametersOf(this.#layers);
    this.outputs = width;
    this.stateSize = memories[0]?.stateSize ?? 0;
    this.specs = specs;
    this.nn = nn;
    this.#inputs = inputs;
  }

  /** One that further learning leaves unchanged. */
  copy(): Network {
    const copy = new Network(this.nn, this.#inputs, this.specs);
    copyParameters(copy.parameters, this.parameters);
    return copy;
  }

  /** Those of a network without memory. */
  get layers(): readonly Layer[] {
    return this.#layers as readonly Layer[];
  }

  /** Memory runs along the first axis of [steps, batch, inputs], and takes one step on anything less. */
  forward(x: Tensor, sequence: SequenceOptions = {}): NetworkOutput {
    let output = x;
    let state: Tensor | undefined;
    for (const layer of this.#layers) {
      if (!hasMemory(layer)) output = layer.forward(output);
      else
        ({ output, state } =
          x.rank === 3 ? layer.forward(output, sequence) : layer.step(output, sequence.state));
    }
    return { output, state };
  }
}

type MemoryLayer = Lstm | Gru | Frames;

function hasMemory(layer: Layer | MemoryLayer): layer is MemoryLayer {
  return "stateSize" in layer;
}

function layerOf(
  nn: Runtime,
  inputs: number,
  spec: LayerSpec,
  random: Random,
  initializer: Initializer | undefined,
): Layer | MemoryLayer {
  switch (spec.kind) {
    case "linear":
      return new Linear(nn, { ...omitOptions(spec, ["kind"]), inputs, random, initializer });
    case "layer-norm":
      return new LayerNorm(nn, { ...omitOptions(spec, ["kind"]), size: inputs });
    case "scale":
      return scaleLayer(nn, inputs, spec.activation);
    case "clamp":
      return { parameters: {}, forward: (x: Tensor) => x.clamp(spec.low, spec.high) };
    case "frames":
      return new Frames(nn, inputs, spec.count);
    case "lstm":
      return new Lstm(nn, { inputs, outputs: spec.outputs, random });
    case "gru":
      return new Gru(nn, { inputs, outputs: spec.outputs, random });
  }
}

function scaleLayer(nn: Runtime, size: number, activation: Activation): Layer {
  const [weight, bias] = [1, 0].map((value) => nn.variable(new Float32Array(size).fill(value)));
  return {
    parameters: { weight, bias },
    forward(x) {
      const y = x.mul(weight).add(bias);
      return activation === "identity" ? y : y[activation]();
    },
  };
}
