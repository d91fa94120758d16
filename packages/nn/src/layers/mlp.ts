import type { Random } from "@ballast-rl/core-mdp";
import { parseOptions, positiveWhole, trueOrFalse } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import type { Activation } from "../operations/product.js";
import type { Runtime } from "../runtime.js";
import type { Initializer } from "./initializers.js";
import { LayerNorm } from "./layer-norm.js";
import { EnsembleLinear, Linear, type LinearOptions } from "./linear.js";
import type { Layer } from "./module.js";
import { activationName, initializerFunction, layerEntries } from "./options.js";
import { Sequential } from "./sequential.js";

export interface MlpOptions {
  readonly inputs: number;
  /** The width of each hidden layer. */
  readonly hidden: readonly number[];
  readonly outputs: number;
  /** Draws the first weights. */
  readonly random: Random;
  /** Of the hidden layers. @defaultValue "relu" */
  readonly activation?: Activation;
  /** @defaultValue "identity" */
  readonly outputActivation?: Activation;
  /** Makes it an ensemble, whose output is [members, batch, outputs]. */
  readonly members?: number;
  /** Normalises each hidden layer before its activation. @defaultValue false */
  readonly layerNorm?: boolean;
  /** @defaultValue `uniformWeights()` */
  readonly initializer?: Initializer;
  /** Of the last layer. @defaultValue `initializer` */
  readonly outputInitializer?: Initializer;
}

const schema = {
  ...layerEntries,
  hidden: v.array(positiveWhole, "a list of widths"),
  activation: v.optional(activationName, "relu"),
  outputActivation: v.optional(activationName, "identity"),
  members: v.optional(positiveWhole),
  layerNorm: v.optional(trueOrFalse, false),
  initializer: v.optional(initializerFunction),
  outputInitializer: v.optional(initializerFunction),
};

/**
 * A multilayer perceptron, or an ensemble of them.
 *
 * @example
 * const critic = mlp(nn, { inputs: 4, hidden: [64, 64], outputs: 1, random });
 */
export function mlp(nn: Runtime, options: MlpOptions): Sequential {
  const settings = parseOptions(schema, options);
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
