import { parseOptions, positiveNumber, positiveWhole } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import type { Activation } from "../operations/product.js";
import type { Runtime } from "../runtime.js";
import { shapeError } from "../shape.js";
import type { Tensor } from "../tensor.js";
import type { Variable } from "../variable.js";
import { type Layer, requireWidth } from "./module.js";
import { activationName } from "./options.js";

export interface LayerNormOptions {
  /** The length of the last axis. */
  readonly size: number;
  /** Gives each member of an ensemble its own weight and bias, for [members, batch, size]. */
  readonly members?: number;
  /** Added to the variance. @defaultValue 1e-5 */
  readonly epsilon?: number;
  /** @defaultValue "identity" */
  readonly activation?: Activation;
}

const schema = {
  size: positiveWhole,
  members: v.optional(positiveWhole),
  epsilon: v.optional(positiveNumber, 1e-5),
  activation: v.optional(activationName, "identity"),
};

/** Standardises the last axis, then scales and shifts it (Ba, Kiros and Hinton, "Layer Normalization"). */
export class LayerNorm implements Layer {
  /** [size], or [members, 1, size]. */
  readonly parameters: { readonly weight: Variable; readonly bias: Variable };
  readonly epsilon: number;
  readonly activation: Activation;

  constructor(nn: Runtime, options: LayerNormOptions) {
    const { size, members, epsilon, activation } = parseOptions(schema, options);
    const shape = members === undefined ? [size] : [members, 1, size];
    this.parameters = nn.scope(() => ({
      weight: nn.variable(nn.ones(shape)),
      bias: nn.variable(nn.zeros(shape)),
    }));
    this.epsilon = epsilon;
    this.activation = activation;
  }

  forward(x: Tensor): Tensor {
    const { weight, bias } = this.parameters;
    requireWidth("LayerNorm", x, weight.shape[weight.rank - 1], weight.shape);
    if (weight.rank === 3 && x.rank > 2 && x.shape[x.rank - 3] !== weight.shape[0]) {
      throw shapeError("LayerNorm", x.shape, weight.shape, "differ in their members");
    }
    const centred = x.sub(x.mean(-1, { keepDims: true }));
    const deviation = centred.square().mean(-1, { keepDims: true }).add(this.epsilon).sqrt();
    const y = centred.div(deviation).mul(weight).add(bias);
    return this.activation === "identity" ? y : y[this.activation]();
  }
}
