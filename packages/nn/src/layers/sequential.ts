import type { Random } from "@ballast-rl/core-mdp";
import type { Tensor } from "../tensor.js";
import { type Layer, type ParameterSet, parametersOf } from "./module.js";

/** Layers one after another. Parameters are named by position: "0.weight", "0.bias", "1.weight"… */
export class Sequential implements Layer {
  readonly layers: readonly Layer[];
  readonly parameters: ParameterSet;

  constructor(layers: readonly Layer[]) {
    this.layers = [...layers];
    this.parameters = parametersOf(layers);
  }

  forward(x: Tensor, random?: Random): Tensor {
    let y = x;
    for (const layer of this.layers) y = layer.forward(y, random);
    return y;
  }
}
