import { InputError } from "@ballast-rl/core-mdp";
import { quote, quoteSome } from "@ballast-rl/core-mdp/format";
import type { Activation } from "@ballast-rl/nn";
import { type ImportedLayer, type NumericArray, transposed } from "../../policy/imported.js";
import type { StateDict } from "../pickle/torch.js";

/** Critics, target networks and gSDE's noise, which play no part in acting. */
const IDLE =
  /^(critic|critic_target|actor_target|q_net_target|(mlp_extractor\.)?value_net|vf_features_extractor|(actor\.)?sde_features_extractor)\./;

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

  dense(module: string): Dense {
    const weight = this.take(`${module}.weight`);
    if (weight.shape.length !== 2) throw new InputError(`${quote(module)} is not a linear layer.`);
    const bias = `${module}.bias`;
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
  hidden: Activation,
  last: Activation = "identity",
): ImportedLayer[] {
  return layers.map(({ weight, bias }, i) => ({
    spec: {
      kind: "linear",
      outputs: weight.shape[0],
      activation: i === layers.length - 1 ? last : hidden,
    },
    weights: { weight: transposed(weight).values, bias },
  }));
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
