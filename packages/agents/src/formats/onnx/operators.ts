/** Operators that compute, each as what it adds to a chain of layers. */
import { transposed } from "../../policy/imported.js";
import {
  activated,
  append,
  bounded,
  type Chain,
  clamped,
  divided,
  Misuse,
  multiplied,
  requireLastAxis,
  scaled,
  shifted,
  sliced,
  spreadOver,
} from "./chain.js";
import type { Operands } from "./operands.js";

const DEFAULT_EPSILON = 1e-5;

export const LAYER_OPERATORS: Readonly<Record<string, (operands: Operands) => Chain>> = {
  Gemm(operands) {
    if (operands.number("transA", 0)) throw new Misuse("transposes the batch");
    const [alpha, beta] = ["alpha", "beta"].map((name) => operands.number(name, 1));
    const given = operands.constant(1);
    const { shape, values } = operands.number("transB", 0) ? transposed(given) : given;
    const product = multiplied(operands.chain(), { shape, values: times(values, alpha) });
    if (!operands.inputs[2]) return product;
    return shifted(product, times(spreadOver(product, operands.constant(2)), beta));
  },
  MatMul(operands) {
    if (!operands.isChain(0)) throw new Misuse("has its weights on the left");
    return multiplied(operands.chain(), operands.constant(1));
  },
  Add: (operands) => shifted(...eitherOrder(operands)),
  Mul: (operands) => scaled(...eitherOrder(operands)),
  Sub(operands) {
    const [x, constant] = eitherOrder(operands);
    return operands.isChain(0) ? shifted(x, times(constant, -1)) : shifted(negated(x), constant);
  },
  Div(operands) {
    if (operands.isChain(1)) throw new Misuse("divides by what depends on the observation");
    return divided(...eitherOrder(operands));
  },
  Neg: (operands) => negated(operands.chain()),
  Max: (operands) => bounded(...eitherOrder(operands), 1),
  Min: (operands) => bounded(...eitherOrder(operands), -1),
  Clip: (operands) =>
    clamped(
      operands.chain(),
      operands.list(1, "min")?.[0] ?? -Infinity,
      operands.list(2, "max")?.[0] ?? Infinity,
    ),
  Relu: (operands) => activated(operands.chain(), "relu"),
  Tanh: (operands) => activated(operands.chain(), "tanh"),
  Sigmoid: (operands) => activated(operands.chain(), "sigmoid"),
  Softplus: (operands) => activated(operands.chain(), "softplus"),
  Elu(operands) {
    if (operands.number("alpha", 1) !== 1) throw new Misuse("has an alpha other than 1");
    return activated(operands.chain(), "elu");
  },
  LayerNormalization(operands) {
    const x = operands.chain();
    requireLastAxis(x, operands.number("axis", -1));
    const epsilon = operands.number("epsilon", DEFAULT_EPSILON);
    const weight = spreadOver(x, operands.constant(1));
    const bias = operands.inputs[2] ? spreadOver(x, operands.constant(2)) : times(weight, 0);
    const spec = { kind: "layer-norm", epsilon, activation: "identity" } as const;
    return append(x, { spec, weights: { weight, bias } });
  },
  Slice(operands) {
    const x = operands.chain();
    const [starts = [], ends = [], axes = [0], steps = [1]] = [
      "starts",
      "ends",
      "axes",
      "steps",
    ].map((name, i) => operands.list(i + 1, name));
    if (starts.length !== 1 || steps[0] !== 1) throw new Misuse("is not one run of features");
    requireLastAxis(x, axes[0]);
    const [from, to] = [starts[0], ends[0]].map((at) =>
      at < 0 ? Math.max(0, at + x.width) : Math.min(at, x.width),
    );
    return sliced(x, from, to);
  },
  Softmax: (operands) => softmax(operands, "plain"),
  LogSoftmax: (operands) => softmax(operands, "logarithm"),
  ArgMax(operands) {
    const x = operands.chain();
    requireLastAxis(x, operands.number("axis", 0));
    if (x.argmax) throw new Misuse("comes after another");
    if (operands.number("select_last_index", 0)) throw new Misuse("gives ties to the last action");
    const kept = operands.number("keepdims", 1) ? [1] : [];
    return { ...x, argmax: true, shape: [...x.shape.slice(0, -1), ...kept] };
  },
};

/** A softmax's logarithm only shifts the logits, so another may follow it. */
function softmax(operands: Operands, kind: Chain["softmax"]): Chain {
  const x = operands.chain();
  requireLastAxis(x, operands.number("axis", -1));
  if (x.softmax === "plain" || x.argmax) throw new Misuse("comes after a Softmax or an ArgMax");
  return { ...x, softmax: kind };
}

/** The chain and the constant of an operator with one of each. */
function eitherOrder(operands: Operands): [Chain, Float64Array] {
  if (operands.inputs.length !== 2) throw new Misuse("does not have two inputs");
  const position = operands.isChain(0) ? 0 : 1;
  const x = operands.chain(position);
  return [x, spreadOver(x, operands.constant(1 - position))];
}

function negated(x: Chain): Chain {
  return scaled(x, new Float64Array(x.width).fill(-1));
}

function times(values: Float64Array, factor: number): Float64Array {
  return factor === 1 ? values : values.map((value) => value * factor);
}
