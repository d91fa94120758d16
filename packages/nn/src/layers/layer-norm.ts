import { is, type OptionsOf, option, parseOptions, required } from "@ballast-rl/core-mdp/options";
import type { Activation } from "../operations/product.js";
import type { Runtime } from "../runtime.js";
import { shapeError } from "../shape.js";
import type { Tensor } from "../tensor.js";
import type { Variable } from "../variable.js";
import { type Layer, requireWidth } from "./module.js";
import { activationName } from "./options.js";

const layerNormOptions = {
  size: required(is.positiveWhole, "Length of the last axis."),
  members: option(
    is.positiveWhole,
    undefined,
    "Gives each member of an ensemble its own weight and bias, for [members, batch, size].",
  ),
  epsilon: option(is.positive, 1e-5, "The ε that is added to the variance."),
  activation: option(activationName, "identity", "Activation function, applied last."),
};

export type LayerNormOptions = OptionsOf<typeof layerNormOptions>;

/** Standardises the last axis, then scales and shifts it (Ba, Kiros and Hinton, "Layer Normalization"). */
export class LayerNorm implements Layer {
  /** [size], or [members, 1, size]. */
  readonly parameters: { readonly weight: Variable; readonly bias: Variable };
  readonly epsilon: number;
  readonly activation: Activation;

  constructor(nn: Runtime, options: LayerNormOptions) {
    const { size, members, epsilon, activation } = parseOptions(layerNormOptions, options);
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
