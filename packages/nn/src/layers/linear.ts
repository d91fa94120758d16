import { is, type OptionsOf, option, parseOptions, required } from "@ballast-rl/core-mdp/options";
import { type Activation, affine } from "../operations/product.js";
import type { Runtime } from "../runtime.js";
import { shapeError } from "../shape.js";
import type { Tensor } from "../tensor.js";
import type { Variable } from "../variable.js";
import { uniformWeights } from "./initializers.js";
import { type Layer, requireWidth } from "./module.js";
import { activationName, layerOptions } from "./options.js";

export const linearOptions = {
  ...layerOptions,
  activation: option(
    activationName,
    "identity",
    "Activation function, applied in the same pass as the product.",
  ),
};

export type LinearOptions = OptionsOf<typeof linearOptions>;

const ensembleOptions = {
  ...linearOptions,
  members: required(is.positiveWhole, "Number of members of the ensemble."),
};

export type EnsembleLinearOptions = OptionsOf<typeof ensembleOptions>;

/** activation(x · weight + bias), from [..., inputs] to [..., outputs]. */
export class Linear implements Layer {
  /** The weight is [inputs, outputs], which is the transpose of PyTorch's. */
  readonly parameters: { readonly weight: Variable; readonly bias: Variable };
  readonly activation: Activation;

  constructor(nn: Runtime, options: LinearOptions) {
    const settings = parseOptions(linearOptions, options);
    const { inputs, outputs, random, initializer = uniformWeights() } = settings;
    const { weight, bias } = initializer(inputs, outputs, random);
    this.parameters = {
      weight: nn.variable(weight, [inputs, outputs]),
      bias: nn.variable(bias, [outputs]),
    };
    this.activation = settings.activation;
  }

  forward(x: Tensor): Tensor {
    const { weight, bias } = this.parameters;
    requireWidth("Linear", x, weight.shape[0], weight.shape);
    return affine(x, weight, bias, this.activation);
  }
}

/**
 * Independent linear layers in one call. It maps [members, batch, inputs], or [batch, inputs] that
 * all members share, to [members, batch, outputs].
 */
export class EnsembleLinear implements Layer {
  /** [members, inputs, outputs] and [members, outputs]. */
  readonly parameters: { readonly weight: Variable; readonly bias: Variable };
  readonly activation: Activation;

  constructor(nn: Runtime, options: EnsembleLinearOptions) {
    const settings = parseOptions(ensembleOptions, options);
    const { members, inputs, outputs, random, initializer = uniformWeights() } = settings;
    const drawn = Array.from({ length: members }, () => initializer(inputs, outputs, random));
    const [weights, biases] = [drawn.map(({ weight }) => weight), drawn.map(({ bias }) => bias)];
    this.parameters = {
      weight: nn.variable(weights, [members, inputs, outputs]),
      bias: nn.variable(biases, [members, outputs]),
    };
    this.activation = settings.activation;
  }

  forward(x: Tensor): Tensor {
    const { weight, bias } = this.parameters;
    const [members, inputs] = weight.shape;
    requireWidth("EnsembleLinear", x, inputs, weight.shape);
    if (x.rank !== 2 && !(x.rank === 3 && x.shape[0] === members)) {
      const wanted = `[batch, ${inputs}] or [${members}, batch, ${inputs}]`;
      throw shapeError(
        "EnsembleLinear",
        x.shape,
        weight.shape,
        `do not fit: the input must be ${wanted}`,
      );
    }
    return affine(x, weight, bias, this.activation);
  }
}
