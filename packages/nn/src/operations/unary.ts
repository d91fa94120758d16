import { Binary, Unary } from "../engine/kernels.js";
import type { Tensor } from "../tensor.js";
import { type BinaryFunction, binary, define, MUL } from "./binary.js";

/** A function of one number. */
interface UnaryFunction {
  readonly kernel: Unary;
  /** From the gradient `g` at y = f(x), that at x. */
  vjp(g: Tensor, x: Tensor, y: Tensor): Tensor;
}

/** A function that a product can apply as it goes. */
interface ActivationFunction extends UnaryFunction {
  /** Whether its slope needs x, which a fused product does not keep. */
  readonly needsInput: boolean;
}

/** @param bend - The derivative of the slope with respect to what the slope is computed from. */
function activation(
  kernel: Unary,
  through: Binary,
  bend?: (saved: Tensor) => Tensor,
): ActivationFunction {
  const needsInput = kernel === Unary.Silu;
  const timesSlope: BinaryFunction = define(
    "activation",
    through,
    (g, _, saved) => binary(timesSlope, g, saved),
    ...(bend ? [(g: Tensor, factor: Tensor, saved: Tensor) => g.mul(factor).mul(bend(saved))] : []),
  );
  return { kernel, needsInput, vjp: (g, x, y) => binary(timesSlope, g, needsInput ? x : y) };
}

export const ACTIVATIONS = {
  relu: activation(Unary.Relu, Binary.ThroughRelu),
  // Slope 1 − y².
  tanh: activation(Unary.Tanh, Binary.ThroughTanh, (y) => y.mul(-2)),
  // Slope y (1 − y).
  sigmoid: activation(Unary.Sigmoid, Binary.ThroughSigmoid, (y) => y.mul(-2).add(1)),
  // Slope min(y, 0) + 1.
  elu: activation(Unary.Elu, Binary.ThroughElu, (y) => y.less(0)),
  // Slope σ (1 + x (1 − σ)).
  silu: activation(Unary.Silu, Binary.ThroughSilu, (x) => {
    const up = x.sigmoid();
    const down = x.neg().sigmoid();
    return up.mul(down).mul(x.mul(down.sub(up)).add(2));
  }),
  // Slope 1 − e^−y.
  softplus: activation(Unary.Softplus, Binary.ThroughSoftplus, (y) => y.neg().exp()),
} as const;

export const EXP: UnaryFunction = { kernel: Unary.Exp, vjp: (g, _, y) => g.mul(y) };
export const LOG: UnaryFunction = { kernel: Unary.Log, vjp: (g, x) => g.div(x) };
export const SQRT: UnaryFunction = { kernel: Unary.Sqrt, vjp: (g, _, y) => g.div(y.add(y)) };
export const ABS: UnaryFunction = { kernel: Unary.Abs, vjp: (g, x) => g.mul(x.sign()) };
export const NORMAL_CDF: UnaryFunction = {
  kernel: Unary.NormalCdf,
  vjp: (g, x) => g.mul(x.normalPdf()),
};

export function unary(f: UnaryFunction, x: Tensor): Tensor {
  const { engine } = x;
  const y = engine.empty(x.shape);
  engine.kernels.unary(f.kernel, x.size, engine.addressOf(x), engine.addressOf(y));
  return engine.tape.record(y, [x], (g) => f.vjp(g, x, y));
}

export function square(x: Tensor): Tensor {
  const constant = x.detach();
  return x.engine.tape.record(binary(MUL, constant, constant), [x], (g) => g.mul(x.add(x)));
}

export function power(x: Tensor, exponent: number): Tensor {
  const { engine } = x;
  const y = engine.from(
    x.toArray().map((base) => base ** exponent),
    x.shape,
  );
  if (exponent === 0) return y;
  return engine.tape.record(y, [x], (g) => g.mul(power(x, exponent - 1)).mul(exponent));
}

/** sin(x + phase), whose slope is a quarter of a turn further on. */
export function sine(x: Tensor, phase: number): Tensor {
  const { engine } = x;
  const y = engine.from(
    x.toArray().map((angle) => Math.sin(angle + phase)),
    x.shape,
  );
  return engine.tape.record(y, [x], (g) => g.mul(sine(x, phase + Math.PI / 2)));
}

/** The root of a sum of squares. At 0 that sum's gradient is 0, and this keeps it from being 0 · ∞. */
export function rootOfSquares(squares: Tensor): Tensor {
  const isZero = squares.equal(0);
  return squares.add(isZero).sqrt().sub(isZero);
}
