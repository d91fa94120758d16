import { Random } from "@ballast-rl/core-mdp";
import { Linear, where } from "@ballast-rl/nn";
import { describe, expect, test } from "vitest";
import { CURVES, normalCdf, range } from "./reference.js";
import { expectClose, RUNTIMES, values } from "./runtimes.js";

const spaced = (low, high) => range(4001).map((i) => Math.fround(low + ((high - low) * i) / 4000));
const magnitudes = (low, high) => spaced(low, high).map((exponent) => Math.fround(10 ** exponent));
const WIDE = [...spaced(-80, 80), ...spaced(-2, 2), ...magnitudes(-20, 0).flatMap((x) => [x, -x])];
const ULP = 2 ** -23;

/** a · b in float64, for matrices given as functions of a row and a column. */
function product(rows, columns, depth, a, b) {
  const out = new Float64Array(rows * columns);
  for (let i = 0; i < rows; i++) {
    for (let k = 0; k < depth; k++)
      for (let j = 0; j < columns; j++) out[i * columns + j] += a(i, k) * b(k, j);
  }
  return out;
}

describe.each(RUNTIMES)("on %s", (_, nn) => {
  test.each([
    ["exp", Math.exp, [...spaced(-86, 88.7), ...WIDE], 2],
    ["log", Math.log, [...magnitudes(-44, 38), ...spaced(0.5, 2)], 3],
    ...Object.entries(CURVES).map(([name, f]) => [name, f, WIDE, 4]),
    ["normalCdf", normalCdf, spaced(-3, 8), 10],
    ["normalCdf", normalCdf, spaced(-12, -3), 100],
  ])("%s keeps its relative error small (case %#)", (name, f, points, ulps) => {
    const errors = values(nn.tensor(points)[name]()).map((y, i) =>
      y === f(points[i]) ? 0 : Math.abs(y / f(points[i]) - 1),
    );
    expect(Math.max(...errors) / ULP).toBeLessThanOrEqual(ulps);
  });

  test.each([
    ["exp", [0, 0, Infinity, Infinity]],
    ["tanh", [-1, -1, 1, 1]],
    ["sigmoid", [0, 0, 1, 1]],
    ["relu", [0, 0, 1e4, Infinity]],
    ["elu", [-1, -1, 1e4, Infinity]],
    ["softplus", [0, 0, 1e4, Infinity]],
    ["normalCdf", [0, 0, 1, 1]],
  ])("%s reaches its limits, and passes NaN on", (name, limits) => {
    expect(values(nn.tensor([-Infinity, -1e4, 1e4, Infinity, Number.NaN])[name]())).toEqual([
      ...limits,
      Number.NaN,
    ]);
  });

  test("activations have finite gradients far from 0", () => {
    const x = nn.tensor([-1e4, 1e4]);
    for (const name of ["relu", "elu", "silu", "softplus"])
      expectClose(
        nn.grad(() => x[name]().sum(), x),
        [0, 1],
        1e-7,
        name,
      );
  });

  test("log has its special values", () => {
    expect(values(nn.tensor([0, -0, -1, Infinity, Number.NaN, 1]).log())).toEqual([
      -Infinity,
      -Infinity,
      Number.NaN,
      Infinity,
      Number.NaN,
      0,
    ]);
  });

  test("no comparison hides a NaN", () => {
    for (const position of [0, 5, 36]) {
      const x = nn.tensor(range(37).with(position, Number.NaN));
      const columns = x.unsqueeze(1).broadcastTo([37, 3]);
      for (const y of [
        x.max(),
        x.min(),
        columns.max(0),
        x.maximum(50).sum(),
        nn.ones([37]).minimum(x).sum(),
        x.clamp(0, 1).sum(),
      ]) {
        expect(values(y)[0]).toBeNaN();
      }
      expect(x.argmax().item()).toBe(position);
      expect(x.argsort().select(0, -1).item()).toBe(position);
    }
  });

  test("comparisons and gradients treat ties as documented", () => {
    const x = nn.tensor([1, 2, 2]);
    expect(
      [x.equal(2), x.greater(2), x.greaterEqual(2), x.less(2), x.lessEqual(2)].map(values),
    ).toEqual([
      [0, 1, 1],
      [0, 0, 0],
      [0, 1, 1],
      [1, 0, 0],
      [1, 1, 1],
    ]);
    expect(values(nn.grad(() => x.max(), x))).toEqual([0, 0.5, 0.5]);
    expect(values(nn.grad(() => x.minimum(2).sum(), x))).toEqual([1, 0.5, 0.5]);
    expect(values(nn.grad(() => x.clamp(2, 2).sum(), x))).toEqual([0, 1, 1]);
    expect(values(x.argsort())).toEqual([0, 1, 2]);
    expect(x.argmax().item()).toBe(1);
  });

  test("infinities and zeros that are not chosen leave no NaN", () => {
    const x = nn.tensor([
      [1000, 1000, -Infinity],
      [-Infinity, -Infinity, -Infinity],
    ]);
    expectClose(x.logSumExp(1), [1000 + Math.LN2, -Infinity], 1e-7);
    expect(
      values(where(nn.tensor([1, 0]), nn.tensor([1, Number.NaN]), nn.tensor([Infinity, 2]))),
    ).toEqual([1, 2]);
    const zeros = nn.zeros([3]);
    expect(values(nn.grad(() => zeros.norm().add(zeros.std()), zeros))).toEqual([0, 0, 0]);
  });

  test("a million terms sum accurately, along either axis", () => {
    expectClose(nn.full([1e6], 0.1).sum(), [1e5], 1e-6);
    expectClose(nn.full([1e5, 10], 0.1).sum(0), Array(10).fill(1e4), 1e-4);
  });

  test.each([
    [1, 300, 530],
    [530, 1, 300],
    [1, 1, 1000],
    [300, 40, 1],
    [13, 530, 300],
    [259, 67, 257],
    [2, 256, 256],
    [5, 7, 0],
  ])(
    "a layer of %i rows, %i columns and depth %i is right, forward and back",
    (rows, columns, depth) => {
      const random = new Random(rows);
      const [x, weight, g] = [
        [rows, depth],
        [depth, columns],
        [rows, columns],
      ].map((shape) => nn.normal(shape, random));
      const [X, W, G] = [x, weight, g].map((tensor) => {
        const data = tensor.toArray();
        return (i, j) => data[i * tensor.shape[1] + j];
      });
      const sums = product(rows, columns, depth, X, W);
      expectClose(x.matmul(weight), sums);
      const [dX, dWeight] = nn.grad(() => x.matmul(weight).mul(g).sum(), [x, weight]);
      expectClose(
        dX,
        product(rows, depth, columns, G, (j, k) => W(k, j)),
      );
      expectClose(
        dWeight,
        product(depth, columns, rows, (k, i) => X(i, k), G),
      );

      // The activation must wait for the last block of a deep product.
      for (const activation of depth > 0 ? ["relu", "elu"] : []) {
        const layer = new Linear(nn, { inputs: depth, outputs: columns, activation, random });
        layer.parameters.weight.assign(weight);
        const bias = layer.parameters.bias.toArray();
        expectClose(
          layer.forward(x),
          sums.map((sum, at) => CURVES[activation](sum + bias[at % columns])),
        );
      }
    },
  );

  test("vectors multiply as in NumPy", () => {
    const [v, m] = [
      nn.tensor([1, 2]),
      nn.tensor([
        [1, 2],
        [3, 4],
      ]),
    ];
    const results = [v.matmul(v), v.matmul(m), m.matmul(v), v.matmul(m.unsqueeze(0))];
    expect(results.map((y) => [y.shape, values(y)])).toEqual([
      [[], [5]],
      [[2], [7, 10]],
      [[2], [5, 11]],
      [
        [1, 2],
        [7, 10],
      ],
    ]);
  });

  test("an empty batch gives empty results and zero gradients", () => {
    const layer = new Linear(nn, {
      inputs: 3,
      outputs: 5,
      activation: "tanh",
      random: new Random(1),
    });
    const none = nn.zeros([0, 3]);
    expect(
      layer
        .forward(none)
        .add(nn.ones([5]))
        .softmax().shape,
    ).toEqual([0, 5]);
    const { weight, bias } = nn.grad(() => layer.forward(none).sum(), layer.parameters);
    expect([...values(weight), ...values(bias)]).toEqual(Array(20).fill(0));
  });
});
