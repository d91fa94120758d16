import { Random } from "@ballast-rl/core-mdp";
import * as library from "@ballast-rl/nn";
import { describe, expect, test } from "vitest";
import { arrayOf, expectDerivatives, oneOf, randomLength } from "./finite-differences.js";
import {
  at,
  CURVES,
  line,
  linear,
  map,
  range,
  recurrence,
  tabulate,
  total,
  variance,
} from "./reference.js";
import { expectClose, nn, RUNTIMES, values } from "./runtimes.js";

const { EnsembleLinear, LayerNorm, Linear, NoisyLinear, mlp, concat, stack } = library;
const RECURRENT = { Gru: library.Gru, Lstm: library.Lstm };
const ACTIVATIONS = ["identity", ...Object.keys(CURVES)];

describe.each(RUNTIMES)("on %s, values and derivatives agree with float64", (_, nn) => {
  function check(name, trials, build) {
    const random = new Random(2).split(name);
    for (let trial = 0; trial < trials; trial++) {
      const [batch, inputs, outputs] = range(3).map(() => randomLength(random));
      nn.scope(() =>
        expectDerivatives(nn, random, build({ inputs, outputs, random }, batch, trial)),
      );
    }
  }
  const layerCase = (layer, x, reference) => ({
    inputs: [x, ...Object.values(layer.parameters)],
    ours: () => layer.forward(x),
    reference,
  });

  test.each(ACTIVATIONS)("Linear and EnsembleLinear with %s", (activation) => {
    check(activation, 8, (sizes, batch, trial) => {
      const members = 1 + (trial % 3);
      const layer =
        trial < 4
          ? new Linear(nn, { ...sizes, activation })
          : new EnsembleLinear(nn, { ...sizes, activation, members });
      const x = nn.normal([...(trial % 2 ? [members] : []), batch, sizes.inputs], sizes.random);
      return layerCase(layer, x, (...arrays) => linear(...arrays, activation));
    });
  });

  test("LayerNorm", () => {
    check("LayerNorm", 8, ({ inputs, random }, batch, trial) => {
      const layer = new LayerNorm(nn, {
        size: inputs,
        members: trial % 2 ? 2 : undefined,
        epsilon: 0.1,
        activation: "tanh",
      });
      for (const parameter of Object.values(layer.parameters))
        parameter.assign(nn.normal(parameter.shape, random));
      return layerCase(layer, nn.normal([2, batch, inputs], random), (x, weight, bias) =>
        tabulate(x.shape, (index) => {
          const row = line(x, 2, index);
          const standard = (at(x, index) - total(row) / inputs) / Math.sqrt(variance(row) + 0.1);
          return Math.tanh(standard * at(weight, index) + at(bias, index));
        }),
      );
    });
  });

  test("NoisyLinear", () => {
    check("NoisyLinear", 6, (sizes, batch) => {
      const layer = new NoisyLinear(nn, sizes);
      const x = nn.normal([batch, sizes.inputs], sizes.random);
      const stream = new Random(5);
      const [rows, columns] = [[sizes.inputs, 1], [sizes.outputs]].map((shape) =>
        map((e) => Math.sign(e) * Math.sqrt(Math.abs(e)), arrayOf(nn.normal(shape, stream))),
      );
      const reference = (x, weight, bias, weightStd, biasStd) =>
        linear(
          x,
          map((mean, std, p, q) => mean + std * p * q, weight, weightStd, rows, columns),
          map((mean, std, q) => mean + std * q, bias, biasStd, columns),
        );
      return { ...layerCase(layer, x, reference), ours: () => layer.forward(x, new Random(5)) };
    });
  });

  test.each(Object.keys(CURVES))("an MLP with %s", (activation) => {
    check(`mlp ${activation}`, 2, (sizes, batch) => {
      const network = mlp(nn, { ...sizes, hidden: [9, 5], activation });
      return layerCase(
        network,
        nn.normal([batch, sizes.inputs], sizes.random),
        (x, w0, b0, w1, b1, w2, b2) =>
          linear(linear(linear(x, w0, b0, activation), w1, b1, activation), w2, b2),
      );
    });
  });

  test.each(["Gru", "Lstm"])("%s, with resets", (kind) => {
    check(kind, 8, (sizes, randomBatch, trial) => {
      const { random } = sizes;
      // The first is long enough to be worked in several chunks, of which the last is short.
      const [steps, batch] = trial === 0 ? [13, 33] : [oneOf(random, [1, 2, 5]), randomBatch];
      const layer = new RECURRENT[kind](nn, sizes);
      const [x, state] = [
        [steps, batch, sizes.inputs],
        [batch, layer.stateSize],
      ].map((shape) => nn.normal(shape, random));
      const restarts = range(steps * batch).map(() =>
        Number(trial % 3 !== 2 && random.uniform() < 0.2),
      );
      const resets = trial % 3 === 2 ? undefined : nn.tensor(restarts, [steps, batch]);
      return {
        inputs: [x, state, ...Object.values(layer.parameters)],
        ours() {
          const result = layer.forward(x, { state, resets });
          return concat([result.output.reshape([-1]), result.state.reshape([-1])]);
        },
        reference(x, state, ...weights) {
          const states = recurrence(kind, x, state, restarts, weights).data;
          const data = [
            ...states.filter((_, i) => i % layer.stateSize < sizes.outputs),
            ...states.slice(-state.data.length),
          ];
          return { shape: [data.length], data };
        },
        secondOrder: false,
      };
    });
  });
});

test.each(RUNTIMES)("on %s, one observation gives the bits that it does in a batch", (_, nn) => {
  const random = new Random(3);
  for (const outputs of [1, 6]) {
    const network = mlp(nn, { inputs: 17, hidden: [300, 64], outputs, activation: "tanh", random });
    const batch = nn.normal([7, 17], random);
    expect(values(network.forward(batch.select(0, 4)))).toEqual(
      values(network.forward(batch).select(0, 4)),
    );
  }
});

test.each(["Gru", "Lstm"])("stepping a %s equals running it over the sequence", (kind) => {
  const random = new Random(4);
  const layer = new RECURRENT[kind](nn, { inputs: 3, outputs: 5, random });
  const x = nn.normal([4, 3], random);
  function stepped() {
    const results = [];
    for (const t of range(4)) results.push(layer.step(x.select(0, t), results.at(-1)?.state));
    return stack(results.map(({ output }) => output));
  }
  const whole = () => layer.forward(x.unsqueeze(1)).output;
  expectClose(stepped(), whole().toArray());
  const [a, b] = [stepped, whole].map((run) =>
    library.flatten(nn.grad(() => run().square().sum(), layer.parameters)),
  );
  expectClose(a, b.toArray());
  expect(() => nn.grad(() => nn.grad(() => whole().sum(), x).norm(), layer.parameters)).toThrow(
    /cannot itself be differentiated/,
  );
});

test("a noisy layer without a stream uses its mean weights", () => {
  const [noisy, plain] = [NoisyLinear, Linear].map(
    (Kind) => new Kind(nn, { inputs: 4, outputs: 2, random: new Random(1) }),
  );
  const network = new library.Sequential([noisy]);
  const x = nn.ones([4]);
  expect(values(network.forward(x))).toEqual(values(plain.forward(x)));
  expect(values(network.forward(x, new Random(1)))).not.toEqual(values(plain.forward(x)));
  expect(values(noisy.parameters.biasStd)).toEqual([0.25, 0.25]);
});

test("an ensemble's members start apart, and parameters are named by their place", () => {
  const critics = mlp(nn, {
    members: 2,
    inputs: 3,
    hidden: [4],
    outputs: 1,
    layerNorm: true,
    random: new Random(1),
  });
  const [first, second] = values(critics.forward(nn.ones([1, 3])));
  expect(first).not.toBe(second);
  const names = Object.keys(library.parametersOf({ critics, temperature: nn.variable(0) }));
  expect(names).toEqual([
    ...range(3).flatMap((i) => [`critics.${i}.weight`, `critics.${i}.bias`]),
    "temperature",
  ]);
});

test.each([
  [5, 40],
  [40, 5],
  [64, 64],
])("orthogonal weights of %i by %i are orthogonal", (inputs, outputs) => {
  const { weight } = new Linear(nn, {
    inputs,
    outputs,
    initializer: library.orthogonalWeights(2),
    random: new Random(1),
  }).parameters;
  const gram =
    inputs < outputs ? weight.matmul(weight.transpose()) : weight.transpose().matmul(weight);
  expectClose(gram, tabulate(gram.shape, ([i, j]) => (i === j ? 4 : 0)).data);
});

test.each([
  ["uniform", library.uniformWeights(), 0.1, 0.1 / Math.sqrt(3)],
  ["truncated normal", library.truncatedNormalWeights(0.5), 0.1, 0.05 * 0.8796],
])("%s weights have their bound and their deviation", (_, initializer, bound, deviation) => {
  const { weight } = new Linear(nn, {
    inputs: 100,
    outputs: 200,
    initializer,
    random: new Random(1),
  }).parameters;
  expect(weight.abs().max().item()).toBeCloseTo(bound, 3);
  expect(weight.std().item() / deviation).toBeCloseTo(1, 1.5);
});
