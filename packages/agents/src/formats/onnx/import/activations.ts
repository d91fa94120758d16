/** Activation functions, by the formulas in ONNX's specification. */
import type { Algebra } from "./algebra.js";
import type { Operands, Operators } from "./operands.js";
import type { Value } from "./values.js";

const [SELU_ALPHA, SELU_GAMMA] = [1.6732632423543772, 1.0507009873554805];
const GELU_CUBIC = 0.044715;
/** From here on, softplus x and x are the same float32. */
const LEAST_LINEAR_SOFTPLUS = 15;

export const ACTIVATIONS: Operators = {
  Relu: ({ x }, math) => math.activate(x, "relu"),
  Tanh: ({ x }, math) => math.activate(x, "tanh"),
  Sigmoid: ({ x }, math) => math.activate(x, "sigmoid"),
  Softplus: ({ x }, math) => math.activate(x, "softplus"),
  Elu: (o, math) => elu(math, o.x, o.number("alpha", 1)),
  Selu: (o, math) =>
    math.mul(elu(math, o.x, o.number("alpha", SELU_ALPHA)), o.number("gamma", SELU_GAMMA)),
  Celu(o, math) {
    const alpha = o.number("alpha", 1);
    return math.mul(math.activate(math.mul(o.x, 1 / alpha), "elu"), alpha);
  },
  LeakyRelu: (o, math) => leaky(math, o.x, o.number("alpha", 0.01)),
  PRelu: (o, math) => leaky(math, o.x, o.at(1)),
  ThresholdedRelu: (o, math) => math.where(math.map("Greater", o.x, o.number("alpha", 1)), o.x, 0),
  HardSigmoid: (o, math) => ramp(math, o.x, o.number("alpha", 0.2), o.number("beta", 0.5)),
  HardSwish: ({ x }, math) => math.mul(x, ramp(math, x, 1 / 6, 0.5)),
  Swish(o, math) {
    const alpha = o.number("alpha", 1);
    return math.mul(math.activate(math.mul(o.x, alpha), "silu"), 1 / alpha);
  },
  Mish: ({ x }, math) => math.mul(x, math.activate(math.activate(x, "softplus"), "tanh")),
  Softsign: ({ x }, math) => math.div(x, math.add(math.map("Abs", x), 1)),
  Gelu(o, math) {
    const { x } = o;
    if (o.text("approximate", "none") === "none")
      return math.mul(x, math.add(math.mul(math.map("Erf", math.mul(x, Math.SQRT1_2)), 0.5), 0.5));
    // (1 + tanh u) / 2 is σ(2u).
    const cubic = math.mul(x, math.add(math.mul(math.mul(x, x), GELU_CUBIC), 1));
    return math.mul(x, math.activate(math.mul(cubic, 2 * Math.sqrt(2 / Math.PI)), "sigmoid"));
  },
};

/**
 * An activation that exporters write as branches that join, and that a perceptron has as one layer.
 *
 * @param makers - The node that made each tensor so far.
 */
export function idiomOf(
  o: Operands,
  makers: ReadonlyMap<string, Operands>,
  math: Algebra,
): Value | undefined {
  const { operator, inputs } = o.node;
  /** The node that made input `outer`, if it is `name` applied to input `x`. */
  function applied(name: string, x: number, outer: number): Operands | undefined {
    const maker = makers.get(inputs[outer]);
    return maker?.node.operator === name && maker.node.inputs[0] === inputs[x] ? maker : undefined;
  }

  if (operator === "Mul") {
    // x · σ(x)
    const x = [0, 1].find((position) => applied("Sigmoid", position, 1 - position));
    return x === undefined ? undefined : math.activate(o.at(x), "silu");
  }
  if (operator !== "Where" || !applied("Softplus", 1, 2)) return undefined;
  // x > threshold ? x : softplus x
  const threshold = applied("Greater", 1, 0)?.at(1);
  const isHigh = !threshold?.traced && threshold?.values.every((t) => t >= LEAST_LINEAR_SOFTPLUS);
  return isHigh ? o.at(2) : undefined;
}

function elu(math: Algebra, x: Value, alpha: number): Value {
  if (alpha === 1) return math.activate(x, "elu");
  const below = math.activate(math.clamp(x, -Infinity, 0), "elu");
  return math.add(math.activate(x, "relu"), math.mul(below, alpha));
}

function leaky(math: Algebra, x: Value, slope: Value | number): Value {
  return math.add(math.activate(x, "relu"), math.mul(math.clamp(x, -Infinity, 0), slope));
}

function ramp(math: Algebra, x: Value, slope: number, middle: number): Value {
  return math.clamp(math.add(math.mul(x, slope), middle), 0, 1);
}
