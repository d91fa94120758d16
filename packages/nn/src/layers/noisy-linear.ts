import type { Random } from "@ballast-rl/core-mdp";
import { is, type OptionsOf, option, parseOptions } from "@ballast-rl/core-mdp/options";
import { type Activation, affine } from "../operations/product.js";
import type { Runtime } from "../runtime.js";
import type { Tensor } from "../tensor.js";
import type { Variable } from "../variable.js";
import { Linear, linearOptions } from "./linear.js";
import { type Layer, requireWidth } from "./module.js";

const noisyOptions = {
  ...linearOptions,
  noise: option(
    is.nonNegative,
    0.5,
    "Initial noise scale σ₀. Each standard deviation starts at this over √inputs.",
  ),
};

export type NoisyLinearOptions = OptionsOf<typeof noisyOptions>;

/**
 * A linear layer whose weights carry factorised Gaussian noise of learned size (Fortunato and
 * others, "Noisy Networks for Exploration").
 */
export class NoisyLinear implements Layer {
  readonly parameters: Readonly<Record<"weight" | "bias" | "weightStd" | "biasStd", Variable>>;
  readonly activation: Activation;
  readonly #nn: Runtime;

  constructor(nn: Runtime, options: NoisyLinearOptions) {
    const { noise, ...linear } = parseOptions(noisyOptions, options);
    const { weight, bias } = new Linear(nn, linear).parameters;
    const deviationOf = ({ shape }: Tensor): Variable =>
      nn.scope(() => nn.variable(nn.full(shape, noise / Math.sqrt(linear.inputs))));
    this.parameters = { weight, bias, weightStd: deviationOf(weight), biasStd: deviationOf(bias) };
    this.activation = linear.activation;
    this.#nn = nn;
  }

  /** Draws one set of weights for the whole batch. Without `random`, it uses their means. */
  forward(x: Tensor, random?: Random): Tensor {
    const { weight, bias, weightStd, biasStd } = this.parameters;
    const [inputs, outputs] = weight.shape;
    requireWidth("NoisyLinear", x, inputs, weight.shape);
    if (!random) return affine(x, weight, bias, this.activation);

    const inputNoise = signedRoot(this.#nn.normal([inputs, 1], random));
    const outputNoise = signedRoot(this.#nn.normal([outputs], random));
    const noisyWeight = weight.add(weightStd.mul(inputNoise.mul(outputNoise)));
    return affine(x, noisyWeight, bias.add(biasStd.mul(outputNoise)), this.activation);
  }
}

function signedRoot(x: Tensor): Tensor {
  return x.abs().sqrt().mul(x.sign());
}
