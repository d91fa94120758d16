import { Random } from "@ballast-rl/core-mdp";
import { omitOptions } from "@ballast-rl/core-mdp/options";
import {
  type Activation,
  concat,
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
import { graphLayer } from "./graph.js";
import { frameStack, layerOfStep, type MemoryLayer, timeFeature } from "./memory.js";
import { type LayerSpec, outputsOf } from "./spec.js";

/** How a network's first weights are drawn. */
export interface Initialization {
  readonly random: Random;
  readonly initializer?: Initializer | undefined;
  /** Of the last layer. */
  readonly outputInitializer?: Initializer | undefined;
}

export interface NetworkInputs extends SequenceOptions {
  /** The available actions of one step, which only an `opaque` layer is told. */
  readonly mask?: Tensor | undefined;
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
  /** The length of its memory, which is its layers' states end to end. */
  readonly stateSize: number;
  /** The length of each layer's state, which is 0 for most. */
  readonly stateSizes: readonly number[];
  /** Whether it has an `opaque` layer, and so no gradient. */
  readonly opaque: boolean;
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
    this.parameters = parametersOf(this.#layers);
    this.outputs = width;
    this.stateSizes = this.#layers.map((layer) => (hasMemory(layer) ? layer.stateSize : 0));
    this.stateSize = this.stateSizes.reduce((sum, size) => sum + size, 0);
    this.opaque = specs.some(({ kind }) => kind === "opaque");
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
  forward(x: Tensor, { state: memory, resets, mask }: NetworkInputs = {}): NetworkOutput {
    const given = this.#statesIn(memory);
    const states: Tensor[] = [];
    let output = x;
    for (const [i, own] of this.#layers.entries()) {
      const spec = this.specs[i];
      const layer =
        mask && spec.kind === "opaque"
          ? layerOfStep(this.nn, spec.stateSize, (input, state) => spec.step(input, state, mask))
          : own;
      if (!hasMemory(layer)) {
        output = layer.forward(output);
        continue;
      }
      const state = given[states.length];
      const next =
        x.rank === 3 ? layer.forward(output, { state, resets }) : layer.step(output, state);
      output = next.output;
      states.push(next.state);
    }
    return { output, state: states.length > 1 ? concat(states, -1) : states[0] };
  }

  #statesIn(state: Tensor | undefined): readonly (Tensor | undefined)[] {
    const sizes = this.stateSizes.filter(Boolean);
    return state && sizes.length > 1 ? state.split(sizes) : [state];
  }
}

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
      return frameStack(nn, inputs, spec);
    case "time":
      return timeFeature(nn, inputs, spec);
    case "opaque":
      return layerOfStep(nn, spec.stateSize, spec.step);
    case "graph":
      return graphLayer(
        nn,
        spec,
        (width, layer) => layerOf(nn, width, layer, random, initializer) as Layer,
      );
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
