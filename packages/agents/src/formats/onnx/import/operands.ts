import type { ModelNode } from "../model.js";
import type { Algebra } from "./algebra.js";
import { Misuse, type Value } from "./values.js";

/** ONNX's operators by name, each from its inputs to its outputs. */
export type Operators = Readonly<
  Record<string, (operands: Operands, math: Algebra) => Value | Value[]>
>;

/** One node of a model, with its inputs. */
export class Operands {
  constructor(
    readonly node: ModelNode,
    /** One that is left out is undefined. */
    readonly inputs: readonly (Value | undefined)[],
    /** The version of the model's operator set. */
    readonly opset: number,
  ) {}

  at(position: number): Value {
    const value = this.inputs[position];
    if (!value) throw new Misuse("lacks an input");
    return value;
  }

  get x(): Value {
    return this.at(0);
  }

  get all(): Value[] {
    return [this.x, ...this.inputs.slice(1).map((_, i) => this.at(i + 1))];
  }

  constant(position: number): Value {
    if (!this.at(position).traced) return this.at(position);
    throw new Misuse(`needs a constant as input ${position}, which depends on the observation`);
  }

  optional(position: number): Value | undefined {
    return this.inputs[position] && this.constant(position);
  }

  number(attribute: string, fallback: number): number {
    return Number(this.node.attributes[attribute] ?? fallback);
  }

  text(attribute: string, fallback: string): string {
    return String(this.node.attributes[attribute] ?? fallback);
  }

  /** An attribute that newer operator sets may give as the input at a `position`. */
  list(attribute: string, position = Infinity): number[] | undefined {
    if (this.inputs[position]) return Array.from(this.constant(position).values);
    const value = this.node.attributes[attribute];
    return value === undefined ? undefined : [value].flat().map(Number);
  }

  /** Refuses an attribute that has another value than those that are supported. */
  only(attribute: string, ...supported: string[]): void {
    const value = this.text(attribute, supported[0]);
    if (!supported.includes(value)) throw new Misuse(`has ${attribute} set to ${value}`);
  }
}
