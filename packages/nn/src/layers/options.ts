import { is, option, required } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import type { Activation } from "../operations/product.js";
import { ACTIVATIONS } from "../operations/unary.js";
import type { Initializer } from "./initializers.js";

/** The check of an option that names an activation function. */
export const activationName = is.oneOf(["identity", ...Object.keys(ACTIVATIONS)] as Activation[]);

export const initializerFunction = v.custom<Initializer>(
  (value) => typeof value === "function",
  "a function, such as orthogonalWeights()",
);

/** What every layer with a weight matrix is told. */
export const layerOptions = {
  inputs: required(is.positiveWhole, "Number of input features."),
  outputs: required(is.positiveWhole, "Number of output features."),
  random: required(is.random, "The stream that draws the initial weights."),
  initializer: option(
    initializerFunction,
    undefined,
    "Draws the initial weights. The default is PyTorch's distribution.",
  ),
};
