import {
  type Check,
  is,
  type OptionsOf,
  option,
  parseOptions,
  required,
} from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import type { Runtime } from "../runtime.js";
import { LayerNorm } from "./layer-norm.js";
import { EnsembleLinear, Linear, type LinearOptions } from "./linear.js";
import type { Layer } from "./module.js";
import { activationName, initializerFunction, layerOptions } from "./options.js";
import { Sequential } from "./sequential.js";

const mlpOptions = {
  ...layerOptions,
  hidden: required(
    v.array(is.positiveWhole, "a list of widths") as Check<readonly number[]>,
    "Widths of the hidden layers.",
  ),
  activation: option(activationName, "relu", "Activation function of the hidden layers."),
  outputActivation: option(activationName, "identity", "Activation function of the last layer."),
  members: option(
    is.positiveWhole,
    undefined,
    "Makes it an ensemble of so many members, whose output is [members, batch, outputs].",
  ),
  layerNorm: option(is.boolean, false, "Normalise each hidden layer before its activation."),
  outputInitializer: option(
    initializerFunction,
    undefined,
    "Draws the last layer's initial weights, in place of initializer.",
  ),
};

export type MlpOptions = OptionsOf<typeof mlpOptions>;

/**
 * A multilayer perceptron, or an ensemble of them.
 *
 * @example
 * const critic = mlp(nn, { inputs: 4, hidden: [64, 64], outputs: 1, random });
 */
export function mlp(nn: Runtime, options: MlpOptions): Sequential {
  const settings = parseOptions(mlpOptions, options);
  const { hidden, random, activation, members, initializer } = settings;
  const linear = (layer: LinearOptions): Layer =>
    members === undefined ? new Linear(nn, layer) : new EnsembleLinear(nn, { ...layer, members });

  const widths = [settings.inputs, ...hidden];
  const layers = hidden.flatMap((outputs, i) => {
    const layer = { inputs: widths[i], outputs, random, initializer };
    return settings.layerNorm
      ? [linear(layer), new LayerNorm(nn, { size: outputs, members, activation })]
      : [linear({ ...layer, activation })];
  });
  const last = linear({
    inputs: widths[hidden.length],
    outputs: settings.outputs,
    random,
    activation: settings.outputActivation,
    initializer: settings.outputInitializer ?? initializer,
  });
  return new Sequential([...layers, last]);
}
