/** An ONNX model as plain data: all that the rest of this folder knows of the format. */
import type { NumericArray } from "../../policy/imported.js";

/** ONNX's codes for the types of element, by NumPy's names. */
export const TYPES: Readonly<Record<string, number>> = {
  float32: 1,
  uint8: 2,
  int8: 3,
  uint16: 4,
  int16: 5,
  int32: 6,
  int64: 7,
  bool: 9,
  float16: 10,
  float64: 11,
  uint32: 12,
  uint64: 13,
};
export const { float32: FLOAT, float64: DOUBLE, int64: INT64, bool: BOOL } = TYPES;

export function isWhole(type: number): boolean {
  return Object.keys(TYPES).some((name) => TYPES[name] === type && !name.startsWith("float"));
}

export const MAX_RANK = 8;

type Scalar = bigint | number | string;

/** Whole numbers are bigints, as ONNX tells them from floats. */
export type Attribute = Scalar | readonly Scalar[] | Constant | Body;

export interface ModelNode {
  readonly operator: string;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly attributes: Readonly<Record<string, Attribute>>;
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

/** A model's graph, or a branch of an `If`. */
export interface Body {
  readonly outputs: readonly Port[];
  /** Each comes after those that it depends on. */
  readonly nodes: readonly ModelNode[];
  readonly constants: ReadonlyMap<string, Constant>;
}

export interface Model extends Body {
  readonly inputs: readonly Port[];
  /** The version of its operator set. */
  readonly opset: number;
  readonly metadata: Readonly<Record<string, string>>;
}
