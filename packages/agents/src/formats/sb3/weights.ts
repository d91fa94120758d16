import { InputError } from "@ballast-rl/core-mdp";
import { quote, quoteSome } from "@ballast-rl/core-mdp/format";
import { type ImportedLayer, type NumericArray, transposed } from "../../policy/imported.js";
import type { StateDict } from "../pickle/torch.js";
import type { Nonlinearity } from "./activations.js";

/** Critics, target networks and gSDE's noise, which play no part in acting. */
const IDLE =
  /^(critic|critic_target|actor_target|q_net_target|quantile_net_target|lstm_critic|(mlp_extractor\.)?value_net|vf_features_extractor|(actor\.)?sde_features_extractor)\./;

/** PyTorch's `Linear`, whose weight is [outputs, inputs]. */
export interface Dense {
  readonly weight: NumericArray;
  readonly bias: Float64Array;
}

/** Hands out a state dict's tensors, and notices any that acting needs and nothing took. */
export class Weights {
  readonly #left: Map<string, () => NumericArray>;

  constructor(tensors: StateDict) {
    this.#left = new Map(tensors);
  }

  has(name: string): boolean {
    return this.#left.has(name);
  }

  take(name: string): NumericArray {
    const read = this.#left.get(name);
    if (!read) throw new InputError(`Its network is a custom one: it has no ${quote(name)}.`);
    this.#left.delete(name);
    return read();
  }

  dense(module: string, suffix = ""): Dense {
    const weight = this.take(`${module}.weight${suffix}`);
    if (weight.shape.length !== 2) throw new InputError(`${quote(module)} is not a linear layer.`);
    const bias = `${module}.bias${suffix}`;
    return {
      weight,
      bias: this.has(bias) ? this.take(bias).values : new Float64Array(weight.shape[0]),
    };
  }

  /** The linear layers of a `Sequential`, in which activations have the odd places. */
  sequence(module: string): Dense[] {
    const layers: Dense[] = [];
    for (let i = 0; this.has(`${module}.${i}.weight`); i += 2)
      layers.push(this.dense(`${module}.${i}`));
    return layers;
  }

  /** A module that is one linear layer, or a `Sequential` of at least one. */
  layers(module: string): Dense[] {
    return this.has(`${module}.0.weight`) ? this.sequence(module) : [this.dense(module)];
  }

  /** The layers of an `LSTM`, which may have no biases. */
  lstm(module: string): ImportedLayer[] {
    const layers: ImportedLayer[] = [];
    for (let i = 0; i === 0 || this.has(`${module}.weight_ih_l${i}`); i++) {
      const [input, state] = ["ih", "hh"].map((kind) => this.dense(module, `_${kind}_l${i}`));
      layers.push({
        spec: { kind: "lstm", outputs: state.weight.shape[1] },
        weights: {
          inputWeight: transposed(input.weight).values,
          inputBias: input.bias,
          stateWeight: transposed(state.weight).values,
          stateBias: state.bias,
        },
      });
    }
    return layers;
  }

  requireAllTaken(): void {
    const stray = [...this.#left.keys()].filter((name) => !IDLE.test(name));
    if (stray.length === 0) return;
    throw new InputError(
      `Its network has custom parts, which are not supported: ${quoteSome(stray)}.`,
    );
  }
}

/** Hidden layers of one activation, then a last layer. */
export function mlpOf(
  layers: readonly Dense[],
  hidden: Nonlinearity,
  last: Nonlinearity = "identity",
): ImportedLayer[] {
  return layers.flatMap(({ weight, bias }, i): ImportedLayer[] => {
    const [outputs] = weight.shape;
    const after = i === layers.length - 1 ? last : hidden;
    const isBuiltIn = typeof after === "string";
    const linear: ImportedLayer = {
      spec: { kind: "linear", outputs, activation: isBuiltIn ? after : "identity" },
      weights: { weight: transposed(weight).values, bias },
    };
    return isBuiltIn ? [linear] : [linear, { spec: after(outputs), weights: {} }];
  });
}

/** One layer that gives the outputs of two, side by side. */
export function joined(first: Dense, second: Dense): Dense {
  const [outputs, inputs] = first.weight.shape;
  return {
    weight: {
      shape: [outputs + second.weight.shape[0], inputs],
      values: Float64Array.from([...first.weight.values, ...second.weight.values]),
    },
    bias: Float64Array.from([...first.bias, ...second.bias]),
  };
}

/** The layers, with each of `count` new outputs the mean of some of the last one's. Of none, it is 0. */
export function pooled(
  layers: readonly Dense[],
  count: number,
  sourcesOf: (output: number, outputs: number) => number[],
): Dense[] {
  const { weight, bias } = layers[layers.length - 1];
  const [outputs, inputs] = weight.shape;
  const sources = Array.from({ length: count }, (_, i) => sourcesOf(i, outputs));
  const pool = (values: Float64Array, columns: number): Float64Array =>
    new Float64Array(count * columns).map((_, i) => {
      const rows = sources[Math.floor(i / columns)];
      return rows.reduce(
        (mean, row) => mean + values[row * columns + (i % columns)] / rows.length,
        0,
      );
    });
  const last = {
    weight: { shape: [count, inputs], values: pool(weight.values, inputs) },
    bias: pool(bias, 1),
  };
  return layers.with(-1, last);
}
