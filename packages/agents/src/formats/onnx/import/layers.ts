/** Operators with weights: products, convolutions and normalisations. */
import { sizeOf } from "@ballast-rl/nn";
import type { Algebra } from "./algebra.js";
import type { Operands, Operators } from "./operands.js";
import {
  axisIn,
  expanded,
  Misuse,
  permuted,
  range,
  reshaped,
  scalar,
  split,
  taken,
  type Value,
} from "./values.js";

const DEFAULT_EPSILON = 1e-5;

export const LAYERS: Operators = {
  MatMul: (o, math) => math.matmul(o.x, o.at(1)),
  Gemm(o, math) {
    const [a, b] = ["transA", "transB"].map((name, i) =>
      o.number(name, 0) ? permuted(o.at(i)) : o.at(i),
    );
    const product = math.matmul(a, math.mul(b, o.number("alpha", 1)));
    return o.inputs[2] ? math.add(product, math.mul(o.at(2), o.number("beta", 1))) : product;
  },
  /** A linear layer on each window, for each group of channels. */
  Conv(o, math) {
    const [filters, channels, kernel] = o.constant(1).shape;
    const groups = o.number("group", 1);
    const windows = windowsOf(o, math, kernel);
    const part = (x: Value, axis: number, length: number): Value[] =>
      split(x, axis, range(groups, length, 0));
    const weights = part(o.constant(1), 0, filters / groups);
    const biases = part(o.optional(2) ?? expanded(scalar(0), [filters]), 0, filters / groups);
    const results = part(permuted(windows, [0, 2, 1, 3]), 2, channels).map((x, group) =>
      math.linear(
        reshaped(x, [...x.shape.slice(0, 2), channels * kernel]),
        permuted(reshaped(weights[group], [filters / groups, channels * kernel])),
        biases[group],
      ),
    );
    return permuted(math.join(results, 2), [0, 2, 1]);
  },
  MaxPool: (o, math) => pooled(o, math, -Infinity, (x) => math.reduce("ReduceMax", x, [3])),
  AveragePool(o, math) {
    if (o.list("pads")?.some(Boolean) && !o.number("count_include_pad", 0))
      throw new Misuse("leaves its padding out of the mean");
    return pooled(o, math, 0, (x) => math.mean(x, [3]));
  },
  GlobalAveragePool: ({ x }, math) => math.mean(x, axesFrom(x, 2)),
  GlobalMaxPool: ({ x }, math) => math.reduce("ReduceMax", x, axesFrom(x, 2)),

  LayerNormalization: (o, math) =>
    normalised(o, math, o.x, o.number("axis", -1), o.constant(1), o.optional(2)),
  RMSNormalization(o, math) {
    const meanSquare = math.mean(math.mul(o.x, o.x), axesFrom(o.x, o.number("axis", -1)));
    return math.mul(math.div(o.x, deviationOf(o, math, meanSquare)), o.at(1));
  },
  BatchNormalization(o, math) {
    if (o.number("training_mode", 0) || o.node.outputs.length > 1)
      throw new Misuse("is in training mode. Call eval() before exporting");
    const [weight, bias, mean, variance] = range(4, 1).map((i) => byChannel(o.x, o.constant(i)));
    const standard = math.div(math.sub(o.x, mean), deviationOf(o, math, variance));
    return math.scale(standard, weight, bias);
  },
  InstanceNormalization: (o, math) => byGroup(o, math, o.x.shape[1]),
  GroupNormalization: (o, math) => byGroup(o, math, o.number("num_groups", 1)),
  Dropout(o) {
    if (o.optional(2)?.values[0])
      throw new Misuse("is in training mode. Call eval() before exporting");
    return o.x;
  },
};

function axesFrom({ shape }: Value, first: number): number[] {
  return range(shape.length).slice(axisIn(shape, first));
}

function deviationOf(o: Operands, math: Algebra, variance: Value): Value {
  return math.map("Sqrt", math.add(variance, o.number("epsilon", DEFAULT_EPSILON)));
}

/** A layer norm over the axes from `first` on. */
function normalised(
  o: Operands,
  math: Algebra,
  x: Value,
  first: number,
  ...[weight = scalar(1), bias = scalar(0)]: (Value | undefined)[]
): Value {
  const shape = x.shape.slice(axisIn(x.shape, first));
  const epsilon = o.number("epsilon", DEFAULT_EPSILON);
  const step = {
    kind: "layer",
    layer: { kind: "layer-norm", epsilon, activation: "identity" },
    width: sizeOf(shape),
    weight: expanded(weight, shape).values,
    bias: expanded(bias, shape).values,
  } as const;
  return math.along(step, x, axesFrom(x, first), true);
}

function byChannel(x: Value, constant: Value): Value {
  return reshaped(constant, [constant.values.length, ...x.shape.slice(2).map(() => 1)]);
}

/** The weights are for each group, or from operator set 21 for each channel. */
function byGroup(o: Operands, math: Algebra, groups: number): Value {
  const { shape } = o.x;
  const grouped = (x: Value, count: number): Value =>
    reshaped(x, [shape[0], count, sizeOf(shape, 1) / count]);
  const x = grouped(o.x, groups);
  const centred = math.sub(x, math.mean(x, [2]));
  const deviation = deviationOf(o, math, math.mean(math.mul(centred, centred), [2]));
  const standard = grouped(math.div(centred, deviation), o.constant(1).values.length);
  const [weight, bias] = [1, 2].map((i) => byChannel(standard, o.constant(i)));
  return reshaped(math.scale(standard, weight, bias), shape);
}

/** [batch, channels, length] as [batch, channels, windows, kernel]. */
function windowsOf(o: Operands, math: Algebra, kernel: number, padding = 0): Value {
  const { shape } = o.x;
  if (shape.length !== 3) throw new Misuse("is not one-dimensional, and images are not supported");
  o.only("auto_pad", "NOTSET", "VALID");
  o.only("ceil_mode", "0");
  const [stride, dilation] = ["strides", "dilations"].map((name) => o.list(name)?.[0] ?? 1);
  const [before, after] = (o.list("pads") ?? [0, 0]).map((length) =>
    expanded(scalar(padding), shape.with(2, length)),
  );
  const padded = math.join([before, o.x, after], 2);
  const count = Math.floor((padded.shape[2] - dilation * (kernel - 1) - 1) / stride) + 1;
  const indices = range(count * kernel).map(
    (i) => Math.floor(i / kernel) * stride + (i % kernel) * dilation,
  );
  return reshaped(taken(padded, 2, indices), [shape[0], shape[1], count, kernel]);
}

function pooled(o: Operands, math: Algebra, padding: number, pool: (x: Value) => Value): Value {
  const y = pool(windowsOf(o, math, o.list("kernel_shape")?.[0] ?? 1, padding));
  return reshaped(y, y.shape.slice(0, 3));
}
