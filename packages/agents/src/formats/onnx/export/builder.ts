import type { Activation } from "@ballast-rl/nn";
import { type Constant, FLOAT, INT64, type ModelNode } from "../model.js";

const OPERATORS = {
  relu: "Relu",
  tanh: "Tanh",
  sigmoid: "Sigmoid",
  elu: "Elu",
  softplus: "Softplus",
} as const;

export const NORMAL = "RandomNormalLike";

/** Collects nodes and constants. Each method returns the name of what it made. */
export class Builder {
  readonly nodes: ModelNode[] = [];
  readonly constants = new Map<string, Constant>();

  apply(
    operator: string,
    inputs: readonly string[],
    attributes: ModelNode["attributes"] = {},
    output = `${operator}_${this.nodes.length}`,
  ): string {
    this.nodes.push({ operator, inputs, outputs: [output], attributes });
    return output;
  }

  /** A number is a scalar, and a list is a vector unless it has a shape. */
  constant(given: number | ArrayLike<number>, type = FLOAT, axes?: readonly number[]): string {
    const name = `constant_${this.constants.size}`;
    const [shape, values] = typeof given === "number" ? [[], [given]] : [[given.length], given];
    this.constants.set(name, { type, shape: axes ?? shape, values: Float64Array.from(values) });
    return name;
  }

  columns(x: string, from: number, to: number): string {
    return this.apply("Slice", [x, ...[from, to, 1].map((at) => this.constant([at], INT64))]);
  }

  /** The `index`th run of `width` columns. */
  part(x: string, index: number, width: number): string {
    return this.columns(x, index * width, (index + 1) * width);
  }

  join(parts: readonly string[]): string {
    return this.apply("Concat", parts, { axis: 1n });
  }

  cast(x: string, type = FLOAT): string {
    return this.apply("Cast", [x], { to: BigInt(type) });
  }

  /** A length of 0 keeps the batch's. */
  reshape(x: string, shape: readonly number[]): string {
    return this.apply("Reshape", [x, this.constant(shape, INT64)]);
  }

  clip(x: string, low: number, high: number): string {
    return this.apply("Clip", [x, this.constant(low), this.constant(high)]);
  }

  /** x + deviation · z, for a fresh standard normal z. */
  perturb(x: string, deviation: string): string {
    return this.apply("Add", [x, this.apply("Mul", [this.apply(NORMAL, [x]), deviation])]);
  }

  activate(x: string, activation: Activation): string {
    if (activation === "identity") return x;
    if (activation === "silu") return this.apply("Mul", [x, this.activate(x, "sigmoid")]);
    return this.apply(OPERATORS[activation], [x]);
  }
}
