/** What the nodes of a graph layer compute. Each value is a vector for each row of a batch. */
import { type Activation, concat, type Tensor, where } from "@ballast-rl/nn";

/** As ONNX's operators of these names, with 1 for true. An input of one number is broadcast. */
export const ELEMENTWISE = {
  Add: (a, b) => a.add(b),
  Sub: (a, b) => a.sub(b),
  Mul: (a, b) => a.mul(b),
  Div: (a, b) => a.div(b),
  Max: (a, b) => a.maximum(b),
  Min: (a, b) => a.minimum(b),
  Equal: (a, b) => a.equal(b),
  Greater: (a, b) => a.greater(b),
  GreaterOrEqual: (a, b) => a.greaterEqual(b),
  Less: (a, b) => a.less(b),
  LessOrEqual: (a, b) => a.lessEqual(b),
  Where: (condition, yes, no) => where(condition, yes, no),
  Abs: (x) => x.abs(),
  Sign: (x) => x.sign(),
  Floor: (x) => x.floor(),
  Round(x) {
    const up = x.add(0.5).floor();
    // A tie goes to the even number.
    return where(up.sub(x).equal(0.5), up.mul(0.5).floor().mul(2), up);
  },
  Sqrt: (x) => x.sqrt(),
  Exp: (x) => x.exp(),
  Log: (x) => x.log(),
  Sin: (x) => x.sin(),
  Cos: (x) => x.cos(),
  Erf: (x) => x.mul(Math.SQRT2).normalCdf().mul(2).sub(1),
} satisfies Record<string, (...inputs: Tensor[]) => Tensor>;

/** As ONNX's operators of these names, along the last axis. */
export const ROWWISE = {
  ReduceSum: (x) => x.sum(-1),
  ReduceMax: (x) => x.max(-1),
  ReduceMin: (x) => x.min(-1),
  ReduceL2: (x) => x.norm(-1),
  ReduceLogSumExp: (x) => x.logSumExp(-1),
  ArgMax: (x) => x.argmax(),
  Softmax: (x) => x.softmax(),
  LogSoftmax: (x) => x.logSoftmax(),
} satisfies Record<string, (x: Tensor) => Tensor>;

export type Elementwise = keyof typeof ELEMENTWISE;
export type Rowwise = keyof typeof ROWWISE;

/** A function without weights. */
export type Operation =
  | { readonly kind: Elementwise }
  /** Of each run of `width` numbers. */
  | { readonly kind: Rowwise; readonly width: number }
  /** activation(x · weight + bias). */
  | {
      readonly kind: "affine";
      readonly weight: number;
      readonly bias: number;
      readonly activation: Activation;
    }
  | { readonly kind: "clamp"; readonly low: number; readonly high: number }
  | { readonly kind: "power"; readonly exponent: number }
  /** The products of [rows, depth] and [depth, columns] matrices, which lie end to end. */
  | {
      readonly kind: "matmul";
      readonly rows: number;
      readonly depth: number;
      readonly columns: number;
    }
  | { readonly kind: "concat" }
  | { readonly kind: "slice"; readonly from: number; readonly to: number }
  | { readonly kind: "take"; readonly columns: readonly number[] };

/** From [batch, any] inputs to a [batch, any] result. */
export function operate(operation: Operation, inputs: readonly Tensor[]): Tensor {
  const [x, y] = inputs;
  switch (operation.kind) {
    case "affine": {
      const { weight, bias, activation } = operation;
      const scaled = weight === 1 ? x : x.mul(weight);
      const shifted = bias === 0 ? scaled : scaled.add(bias);
      return activation === "identity" ? shifted : shifted[activation]();
    }
    case "clamp":
      return x.clamp(operation.low, operation.high);
    case "power":
      return x.pow(operation.exponent);
    case "matmul": {
      const { rows, depth, columns } = operation;
      const product = x.reshape([-1, rows, depth]).matmul(y.reshape([-1, depth, columns]));
      return product.reshape([x.shape[0], -1]);
    }
    case "concat":
      return concat(inputs, 1);
    case "slice":
      return x.slice(1, operation.from, operation.to);
    case "take":
      return x.take(1, operation.columns);
  }
  if ("width" in operation) return overRuns(x, operation.width, ROWWISE[operation.kind]);
  return ELEMENTWISE[operation.kind](x, y, inputs[2]);
}

/** Applies a function of [any, width] to each run of `width` numbers. */
export function overRuns(x: Tensor, width: number, apply: (runs: Tensor) => Tensor): Tensor {
  const y = apply(x.shape[1] === width ? x : x.reshape([-1, width]));
  return y.rank === 2 && x.shape[1] === width ? y : y.reshape([x.shape[0], -1]);
}
