import { Random } from "@ballast-rl/core-mdp";
import { concat, stack, where } from "@ballast-rl/nn";
import { describe, expect, test } from "vitest";
import {
  expectDerivatives,
  oneOf,
  randomArray,
  randomLength,
  randomShape,
  tensorOf,
} from "./finite-differences.js";
import {
  at,
  CURVES,
  line,
  map,
  matmul,
  normalCdf,
  range,
  reduce,
  tabulate,
  total,
  variance,
} from "./reference.js";
import { nn, RUNTIMES } from "./runtimes.js";

const TRIALS = 12;
const positive = (random) => () => random.uniform(0.3, 3);
const logSumExp = (list) => Math.log(total(list.map(Math.exp)));
const ascending = (list) => list.toSorted((a, b) => a - b);

/** A shape that stretches to this one. */
const narrowed = (random, shape) =>
  shape
    .slice(random.integer(3) ? 0 : random.integer(shape.length + 1))
    .map((length) => (random.integer(3) ? length : 1));

// A case takes a stream, and gives input arrays, our operation and its reference.
const each =
  (name, f, { args = [], domain = undefined } = {}) =>
  (random) => [
    [randomArray(random, randomShape(random), domain?.(random))],
    (x) => x[name](...args),
    (x) => map(f, x),
  ];

const pair = (name, f, domain) => (random) => {
  const shape = randomShape(random, 1 + random.integer(4));
  const inputs = [0, 1].map(() => randomArray(random, narrowed(random, shape), domain?.(random)));
  return [inputs, (a, b) => a[name](b), (a, b) => map(f, a, b)];
};

/** `build` also takes the axis as it is passed, which half the time counts from the back. */
const alongAxis = (build) => (random) => {
  const shape = randomShape(random);
  const axis = random.integer(shape.length);
  return [
    [randomArray(random, shape)],
    ...build(axis, axis - shape.length * random.integer(2), shape, random),
  ];
};

const reduction = (name, f) =>
  alongAxis((axis, given) => [(x) => x[name](given), (x) => reduce(f, x, axis)]);
const linewise = (name, f) =>
  alongAxis((axis, given) => [
    (x) => x[name](given),
    (x) => tabulate(x.shape, (index) => f(line(x, axis, index), index[axis])),
  ]);

const CASES = {
  ...Object.fromEntries(Object.entries(CURVES).map(([name, f]) => [name, each(name, f)])),
  neg: each("neg", (x) => -x),
  square: each("square", (x) => x * x),
  pow: each("pow", (x) => x ** -1.5, { args: [-1.5], domain: positive }),
  sqrt: each("sqrt", Math.sqrt, { domain: positive }),
  exp: each("exp", Math.exp),
  sin: each("sin", Math.sin),
  cos: each("cos", Math.cos),
  log: each("log", Math.log, { domain: positive }),
  abs: each("abs", Math.abs),
  sign: each("sign", Math.sign),
  floor: each("floor", Math.floor),
  huber: each("huber", (x) => (Math.abs(x) < 0.7 ? (x * x) / 2 : 0.7 * (Math.abs(x) - 0.35)), {
    args: [0.7],
  }),
  normalCdf: each("normalCdf", normalCdf),
  normalPdf: each("normalPdf", (x) => Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI)),
  clamp(random) {
    const shape = randomShape(random);
    const bound = (sign) =>
      randomArray(random, narrowed(random, shape), () => sign * random.uniform(0.1, 1));
    const clamp = (x, low, high) => Math.min(Math.max(x, low), high);
    return [
      [randomArray(random, shape), bound(-1), bound(1)],
      (x, low, high) => x.clamp(low, high),
      (...all) => map(clamp, ...all),
    ];
  },

  add: pair("add", (a, b) => a + b),
  sub: pair("sub", (a, b) => a - b),
  mul: pair("mul", (a, b) => a * b),
  div: pair("div", (a, b) => a / b, positive),
  maximum: pair("maximum", Math.max),
  minimum: pair("minimum", Math.min),
  equal: pair("equal", (a, b) => Number(a === b)),
  greater: pair("greater", (a, b) => Number(a > b)),
  greaterEqual: pair("greaterEqual", (a, b) => Number(a >= b)),
  less: pair("less", (a, b) => Number(a < b)),
  lessEqual: pair("lessEqual", (a, b) => Number(a <= b)),
  where(random) {
    const shape = randomShape(random);
    const inputs = range(3).map(() => randomArray(random, narrowed(random, shape)));
    return [
      inputs,
      (c, a, b) => where(c.greater(0), a, b),
      (...all) => map((c, a, b) => (c > 0 ? a : b), ...all),
    ];
  },

  sum: reduction("sum", total),
  mean: reduction("mean", (list) => total(list) / list.length),
  max: reduction("max", (list) => Math.max(...list)),
  min: reduction("min", (list) => Math.min(...list)),
  variance: reduction("variance", variance),
  std: reduction("std", (list) => Math.sqrt(variance(list))),
  norm: reduction("norm", (list) => Math.hypot(...list)),
  logSumExp: reduction("logSumExp", logSumExp),
  argmax: reduction("argmax", (list) => list.indexOf(Math.max(...list))),
  argmin: reduction("argmin", (list) => list.indexOf(Math.min(...list))),
  "reductions over several axes"(random) {
    const shape = randomShape(random, 4);
    const axes = range(4).filter(() => random.integer(2));
    const [name, f] = oneOf(random, [
      ["sum", total],
      ["max", (list) => Math.max(...list)],
      ["logSumExp", logSumExp],
    ]);
    const kept = shape.map((length, axis) => (axes.includes(axis) ? 1 : length));
    return [
      [randomArray(random, shape)],
      (x) => x[name](axes, { keepDims: true }),
      (x) => ({ ...axes.reduceRight((partial, axis) => reduce(f, partial, axis), x), shape: kept }),
    ];
  },
  softmax: linewise("softmax", (list, i) => Math.exp(list[i] - logSumExp(list))),
  logSoftmax: linewise("logSoftmax", (list, i) => list[i] - logSumExp(list)),
  sort: linewise("sort", (list, i) => ascending(list)[i]),
  argsort: linewise("argsort", (list, i) => list.indexOf(ascending(list)[i])),

  reshape: alongAxis((axis, _, shape) => [
    (x) => x.reshape([-1, shape[axis]]),
    ({ data }) => ({ data, shape: [data.length / shape[axis], shape[axis]] }),
  ]),
  unsqueeze: alongAxis((axis, given, shape) => [
    (x) => x.unsqueeze(given),
    ({ data }) => ({ data, shape: shape.toSpliced(given < 0 ? axis + 1 : axis, 0, 1) }),
  ]),
  squeeze: alongAxis((axis, given) => [
    (x) => x.sum(given, { keepDims: true }).squeeze(given),
    (x) => reduce(total, x, axis),
  ]),
  transpose: alongAxis((axis, given, shape, random) => {
    const other = random.integer(shape.length);
    const swapped = (list) => list.with(axis, list[other]).with(other, list[axis]);
    return [
      (x) => x.transpose(given, other),
      (x) => tabulate(swapped(shape), (index) => at(x, swapped(index))),
    ];
  }),
  broadcastTo(random) {
    const shape = randomShape(random);
    return [
      [randomArray(random, narrowed(random, shape))],
      (x) => x.broadcastTo(shape),
      (x) => tabulate(shape, (index) => at(x, index)),
    ];
  },
  slice: alongAxis((axis, given, shape, random) => {
    const [start, end] = ascending([0, 1].map(() => random.integer(shape[axis] + 1)));
    const part = (x) =>
      tabulate(shape.with(axis, end - start), (index) =>
        at(x, index.with(axis, index[axis] + start)),
      );
    return [(x) => x.slice(given, start, end), part];
  }),
  select: alongAxis((axis, given, shape, random) => {
    const index = random.integer(2 * shape[axis]) - shape[axis];
    return [(x) => x.select(given, index), (x) => reduce((list) => list.at(index), x, axis)];
  }),
  split: alongAxis((axis, given, shape, random) => {
    const first = random.integer(shape[axis] + 1);
    return [
      (x) => concat(x.split([first, shape[axis] - first], given).reverse(), given),
      (x) =>
        tabulate(shape, (index) => at(x, index.with(axis, (index[axis] + first) % shape[axis]))),
    ];
  }),
  concat(random) {
    const shape = randomShape(random, 2);
    const axis = random.integer(2);
    const inputs = range(3).map(() => randomArray(random, shape.with(axis, randomLength(random))));
    const joined = shape.with(axis, total(inputs.map((part) => part.shape[axis])));
    return [
      inputs,
      (...parts) => concat(parts, axis),
      (...parts) =>
        tabulate(joined, (index) => parts.flatMap((part) => line(part, axis, index))[index[axis]]),
    ];
  },
  stack(random) {
    const shape = randomShape(random, 2);
    const axis = random.integer(3);
    return [
      range(3).map(() => randomArray(random, shape)),
      (...parts) => stack(parts, axis),
      (...parts) =>
        tabulate(shape.toSpliced(axis, 0, 3), (index) =>
          at(parts[index[axis]], index.toSpliced(axis, 1)),
        ),
    ];
  },
  take: alongAxis((axis, given, shape, random) => {
    const indices = range(5).map(() => random.integer(shape[axis]));
    return [
      (x) => x.take(given, indices),
      (x) =>
        tabulate(shape.with(axis, 5), (index) => at(x, index.with(axis, indices[index[axis]]))),
    ];
  }),
  pick(random) {
    const shape = randomShape(random);
    const indices = tabulate(shape.slice(0, -1), () => random.integer(shape.at(-1)));
    return [
      [randomArray(random, shape)],
      (x) => x.pick(indices.data),
      (x) => tabulate(indices.shape, (index) => at(x, [...index, at(indices, index)])),
    ];
  },
  gather(random, nn) {
    const shape = randomShape(random);
    const axis = random.integer(shape.length);
    const indices = tabulate(shape.with(axis, 3), () => random.integer(shape[axis]));
    return [
      [randomArray(random, shape)],
      (x) => x.gather(axis, tensorOf(nn, indices)),
      (x) => tabulate(indices.shape, (index) => at(x, index.with(axis, at(indices, index)))),
    ];
  },

  matmul(random) {
    const [rows, depth, columns] = range(3).map(() => randomLength(random));
    const batch = oneOf(random, [[], [], [3], [2, 2]]);
    const draw = () => random.normal() / depth ** 0.25;
    const inputs = [
      [rows, depth],
      [depth, columns],
    ].map((matrix) => randomArray(random, [...narrowed(random, batch), ...matrix], draw));
    return [inputs, (a, b) => a.matmul(b), matmul];
  },
};

test("every operation on a tensor has a case", () => {
  const others = [
    "constructor",
    "rank",
    "item",
    "toArray",
    "toString",
    "toJSON",
    "detach",
    "isDifferentiated",
  ];
  const methods = Object.getOwnPropertyNames(Object.getPrototypeOf(nn.tensor(0))).filter(
    (name) => !others.includes(name),
  );
  expect(Object.keys(CASES)).toEqual(expect.arrayContaining(methods));
});

describe.each(RUNTIMES)("on %s, values and two derivatives agree with float64", (_, nn) => {
  test.each(Object.keys(CASES))("%s", (name) => {
    const random = new Random(1).split(name);
    for (let trial = 0; trial < (name === "matmul" ? 2 : 1) * TRIALS; trial++) {
      const [arrays, ours, reference] = CASES[name](random, nn);
      nn.scope(() =>
        expectDerivatives(nn, random, {
          inputs: arrays.map((array) => tensorOf(nn, array)),
          ours,
          reference,
        }),
      );
    }
  });
});
