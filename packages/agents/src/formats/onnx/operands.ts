import type { NumericArray } from "../../policy/imported.js";
import { type Chain, Misuse } from "./chain.js";
import type { GraphNode } from "./graph.js";

/** A tensor that cannot be imported. That matters only if the action needs more than its shape. */
export interface Opaque {
  readonly reason: string;
  readonly shape: readonly number[] | undefined;
}

export type Value = NumericArray | Chain | Opaque;

/** One node, and what is known of its inputs. */
export class Operands {
  constructor(
    readonly node: GraphNode,
    /** One that is left out is undefined. */
    readonly inputs: readonly (Value | undefined)[],
  ) {}

  isChain(position: number): boolean {
    return "layers" in (this.inputs[position] ?? {});
  }

  chain(position = 0): Chain {
    const value = this.inputs[position];
    if (value && "layers" in value) return value;
    throw new Misuse("is applied to a constant");
  }

  constant(position: number): NumericArray {
    const value = this.inputs[position];
    if (value && "values" in value) return value;
    throw new Misuse("joins two branches, and only one chain of layers is supported");
  }

  number(attribute: string, fallback: number): number {
    return Number(this.node.attributes[attribute] ?? fallback);
  }

  /** An argument that older operator sets give as an attribute, and newer ones as an input. */
  list(position: number, attribute: string): number[] | undefined {
    if (this.inputs[position]) return Array.from(this.constant(position).values);
    const value = this.node.attributes[attribute];
    if (value === undefined) return undefined;
    return typeof value === "object" ? Array.from(value.values) : [Number(value)];
  }
}
