import {
  nonNegative,
  numberThat,
  parseOptions,
  positiveNumber,
  type SettingsOf,
} from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import type { ParameterSet } from "../layers/module.js";
import { Optimizer, type OptimizerOptions, type Update } from "./optimizer.js";
import type { Schedule } from "./schedules.js";

export interface AdamOptions extends OptimizerOptions {
  /** The decay of the gradient's running mean. @defaultValue 0.9 */
  readonly beta1?: number;
  /** The decay of its running mean square. @defaultValue 0.999 */
  readonly beta2?: number;
}

export interface AdamWOptions extends AdamOptions {
  /** Each step also shrinks every weight by this times the learning rate. @defaultValue 0.01 */
  readonly weightDecay?: number;
}

export interface RmsPropOptions extends OptimizerOptions {
  /** Of the gradient's running mean square. @defaultValue 0.99 */
  readonly decay?: number;
}

const decayRate = numberThat("at least 0 and below 1", (n) => n >= 0 && n < 1);
const rateOrSchedule = v.custom<number | Schedule>(
  (rate) => typeof rate === "function" || v.is(nonNegative, rate),
  "a number of 0 or more, or a schedule",
);
const shared = {
  learningRate: v.optional(rateOrSchedule, 1e-3),
  epsilon: v.optional(positiveNumber, 1e-8),
  maxGradientNorm: v.optional(numberThat("a positive number", (n) => n > 0)),
};
const adamSchema = {
  ...shared,
  beta1: v.optional(decayRate, 0.9),
  beta2: v.optional(decayRate, 0.999),
};
const adamWSchema = {
  ...adamSchema,
  weightDecay: v.optional(nonNegative, 0.01),
};
const rmsPropSchema = { ...shared, decay: v.optional(decayRate, 0.99) };

/**
 * Kingma and Ba, "Adam: A Method for Stochastic Optimization".
 *
 * @example
 * const adam = new Adam(network.parameters, { learningRate: 3e-4 });
 * const loss = adam.minimize(() => network.forward(x).sub(y).square().mean());
 */
export class Adam extends Optimizer {
  readonly #settings: SettingsOf<typeof adamSchema>;

  constructor(parameters: ParameterSet, options: AdamOptions = {}) {
    const settings = parseOptions(adamSchema, options);
    super(parameters, settings.learningRate, settings.maxGradientNorm);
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
    const { weightDecay, ...adam } = parseOptions(adamWSchema, options);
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
  readonly #settings: SettingsOf<typeof rmsPropSchema>;

  constructor(parameters: ParameterSet, options: RmsPropOptions = {}) {
    const settings = parseOptions(rmsPropSchema, options);
    super(parameters, settings.learningRate, settings.maxGradientNorm);
    this.#settings = settings;
  }

  /** @internal */
  protected update(learningRate: number): Update {
    const { decay, epsilon } = this.#settings;
    return { meanRate: 1, squareRate: 1 - decay, stepSize: learningRate, epsilon, shrink: 1 };
  }
}
