/** An ONNX model as plain data: all that the rest of this folder knows of the format. */
import type { NumericArray } from "../../policy/imported.js";

/** ONNX's codes for the types of element. */
export const [FLOAT, INT32, INT64, DOUBLE] = [1, 6, 7, 11];

export const MAX_RANK = 8;

export interface GraphNode {
  readonly operator: string;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** Whole numbers are bigints, as ONNX tells them from floats. */
  readonly attributes: Readonly<Record<string, bigint | number | NumericArray>>;
}

/** An input or an output. An axis of any length has a name. */
export interface Port {
  readonly name: string;
  readonly type: number;
  readonly shape: readonly (number | string)[];
}

export interface Constant extends NumericArray {
  readonly type: number;
}

export interface Graph {
  readonly inputs: readonly Port[];
  readonly outputs: readonly Port[];
  /** Each comes after those that it depends on. */
  readonly nodes: readonly GraphNode[];
  readonly constants: ReadonlyMap<string, Constant>;
  readonly metadata: Readonly<Record<string, string>>;
}
