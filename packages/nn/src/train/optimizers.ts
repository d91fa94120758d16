import {
  is,
  type OptionsOf,
  option,
  parseOptions,
  type SettingsOf,
} from "@ballast-rl/core-mdp/options";
import type { ParameterSet } from "../layers/module.js";
import { Optimizer, optimizerOptions, type Update } from "./optimizer.js";

const adamOptions = {
  ...optimizerOptions,
  beta1: option(is.belowOne, 0.9, "Decay rate β₁ of the gradient's running mean."),
  beta2: option(is.belowOne, 0.999, "Decay rate β₂ of the gradient's running mean square."),
};

export type AdamOptions = OptionsOf<typeof adamOptions>;

const adamWOptions = {
  ...adamOptions,
  weightDecay: option(
    is.nonNegative,
    0.01,
    "Decoupled weight decay λ. Each step shrinks every weight by this times the learning rate.",
  ),
};

export type AdamWOptions = OptionsOf<typeof adamWOptions>;

const rmsPropOptions = {
  ...optimizerOptions,
  decay: option(is.belowOne, 0.99, "Decay rate α of the gradient's running mean square."),
};

export type RmsPropOptions = OptionsOf<typeof rmsPropOptions>;

/**
 * Kingma and Ba, "Adam: A Method for Stochastic Optimization".
 *
 * @example
 * const adam = new Adam(network.parameters, { learningRate: 3e-4 });
 * const loss = adam.minimize(() => network.forward(x).sub(y).square().mean());
 */
export class Adam extends Optimizer {
  readonly #settings: SettingsOf<typeof adamOptions>;

  constructor(parameters: ParameterSet, options: AdamOptions = {}) {
    const settings = parseOptions(adamOptions, options);
    super(parameters, settings);
    this.#settings = settings;
  }

  /** @internal */
  protected update(learningRate: number, step: number): Update {
    const { beta1, beta2, epsilon } = this.#settings;
    // The corrections for starting both averages at 0, moved out of the loop over weights.
    const rootCorrection = Math.sqrt(1 - beta2 ** step);
    return {
      meanRate: 1 - beta1,
      squareRate: 1 - beta2,
      stepSize: (learningRate * rootCorrection) / (1 - beta1 ** step),
      epsilon: epsilon * rootCorrection,
      shrink: 1,
    };
  }
}

/** Loshchilov and Hutter, "Decoupled Weight Decay Regularization". */
export class AdamW extends Adam {
  readonly #weightDecay: number;

  constructor(parameters: ParameterSet, options: AdamWOptions = {}) {
    const { weightDecay, ...adam } = parseOptions(adamWOptions, options);
    super(parameters, adam);
    this.#weightDecay = weightDecay;
  }

  /** @internal */
  protected override update(learningRate: number, step: number): Update {
    return { ...super.update(learningRate, step), shrink: 1 - learningRate * this.#weightDecay };
  }
}

/** RMSProp in PyTorch's form: the gradient over its running root mean square plus epsilon. */
export class RmsProp extends Optimizer {
  readonly #settings: SettingsOf<typeof rmsPropOptions>;

  constructor(parameters: ParameterSet, options: RmsPropOptions = {}) {
    const settings = parseOptions(rmsPropOptions, options);
    super(parameters, settings);
    this.#settings = settings;
  }

  /** @internal */
  protected update(learningRate: number): Update {
    const { decay, epsilon } = this.#settings;
    return { meanRate: 1, squareRate: 1 - decay, stepSize: learningRate, epsilon, shrink: 1 };
  }
}
