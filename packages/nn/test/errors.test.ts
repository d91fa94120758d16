import { InputError, Random } from "@ballast-rl/core-mdp";
import * as library from "@ballast-rl/nn";
import { afterEach, expect, test, vi } from "vitest";
import { BACKENDS, nn } from "./runtimes.js";

const {
  Adam,
  Categorical,
  concat,
  createRuntime,
  EnsembleLinear,
  Gaussian,
  Gru,
  Linear,
  mlp,
  stack,
} = library;
const of = (...shape) => nn.ones(shape);
const sizes = { inputs: 4, outputs: 2, random: new Random(1) };
const layer = new Linear(nn, sizes);
const gru = new Gru(nn, sizes);
const other = await createRuntime({ backend: "wasm" });

afterEach(() => vi.unstubAllEnvs());

test.each([
  ["add: shapes [2, 3] and [4] do not broadcast.", () => of(2, 3).add(of(4))],
  ["less: shapes [2, 3] and [2] do not broadcast.", () => of(2, 3).less(of(2))],
  ["where: shapes [3] and [2]", () => library.where(of(2), of(3), 1)],
  ["matmul: shapes [2, 3] and [2, 3]", () => of(2, 3).matmul(of(2, 3))],
  ["matmul: shapes [2, 1, 3] and [4, 3, 1]", () => of(2, 1, 3).matmul(of(4, 3, 1))],
  ["reshape: shapes [2, 3] and [4, -1] differ in size.", () => of(2, 3).reshape([4, -1])],
  ["broadcastTo: shapes [2, 3] and [3]", () => of(2, 3).broadcastTo([3])],
  [
    "concat: shapes [2, 3] and [2, 4] may differ only in axis 0.",
    () => concat([of(2, 3), of(2, 4)]),
  ],
  ["concat: shapes [2, 3] and [2]", () => concat([of(2, 3), of(2)], 1)],
  ["stack: shapes [2] and [3] differ.", () => stack([of(2), of(3)])],
  ["gather: shapes [2, 3] and [3, 1]", () => of(2, 3).gather(1, of(3, 1))],
  ["pick: shapes [2, 3] and [3]", () => of(2, 3).pick([0, 0, 0])],
  ["tensor: shapes [3] and [2, 2] differ in size.", () => nn.tensor([1, 2, 3], [2, 2])],
  ["assign: shapes [4, 2] and [2, 4] differ.", () => layer.parameters.weight.assign(of(2, 4))],
  ["Linear: shapes [5, 3] and [4, 2] do not fit", () => layer.forward(of(5, 3))],
  [
    "EnsembleLinear: shapes [2, 5, 4] and [3, 4, 2]",
    () => new EnsembleLinear(nn, { ...sizes, members: 3 }).forward(of(2, 5, 4)),
  ],
  [
    "LayerNorm: shapes [5, 1] and [4]",
    () => new library.LayerNorm(nn, { size: 4 }).forward(of(5, 1)),
  ],
  [
    "Gru: shapes [5, 4] and [4, 6] do not fit: the input must be [steps, batch, inputs]",
    () => gru.forward(of(5, 4)),
  ],
  [
    "Gru: shapes [5, 4] and [2, 5] do not fit: the state must be [5, 2].",
    () => gru.step(of(5, 4), of(2, 5)),
  ],
  ["the resets must be [3, 5].", () => gru.forward(of(3, 5, 4), { resets: of(5, 3) })],
  ["Gaussian: shapes [5, 2] and [5]", () => new Gaussian(of(5, 2), of(5))],
  ["logProbability: shapes [5, 1] and [5]", () => new Gaussian(of(5, 1), 0).logProbability(of(5))],
  ["Categorical: shapes [5, 2] and [5]", () => new Categorical(of(5, 2), of(5))],
  [
    'polyakUpdate: shapes [4, 2] and [3, 2] of "weight" differ.',
    () =>
      library.polyakUpdate(
        layer.parameters,
        new Linear(nn, { ...sizes, inputs: 3 }).parameters,
        0.1,
      ),
  ],
  ["mean: shape [2, 3] has no axis 2.", () => of(2, 3).mean(2)],
  ["max: shape [0] has no elements", () => of(0).max()],
  ["slice: axis 1 of shape [2, 3] has no range from 1 to 4.", () => of(2, 3).slice(1, 1, 4)],
  ["split: axis -1 of shape [2, 3] does not divide into 2 equal parts.", () => of(2, 3).split(2)],
  ["item: shape [2] has 2 elements", () => of(2).item()],
  ["pick: an index must be a whole number from 0 to 2, not 3.", () => of(2, 3).pick([0, 3])],
  ["take: an index must be a whole number from 0 to 1, not 0.5.", () => of(2, 3).take(0, [0.5])],
  ["zeros: a shape is a list of whole numbers from 0, not 3.", () => nn.zeros(3)],
  ["have a list of 1 where a list of 2 belongs, after 2 numbers.", () => nn.tensor([[1, 2], [3]])],
  ["have a String where a number belongs", () => nn.tensor([1, "2"])],
  ["mul takes a tensor, not an Array.", () => of(2).mul([1, 2])],
  ["Linear takes a tensor, not a Float32Array.", () => layer.forward(new Float32Array(4))],
  ["normal takes a stream, such as new Random(1), not undefined.", () => nn.normal([2])],
  ["These tensors belong to different runtimes.", () => of(2).add(other.ones([2]))],
  ["These tensors belong to different runtimes.", () => layer.forward(other.ones([4]))],
  ["These tensors belong to different runtimes.", () => new Gru(other, sizes).forward(of(1, 1, 4))],
  ["A loss must have one element, not shape [2].", () => nn.grad(() => of(2), of(2))],
  ["An objective must return a tensor", () => nn.grad(() => 1, of())],
  ["Run the network inside the objective.", () => nn.grad(() => of(), layer.parameters)],
  ['Unknown option "keepdims".', () => of(2, 2).mean(1, { keepdims: true })],
  ['Unknown option "ddof".', () => of(2).std(0, { ddof: 1 })],
  ["below the count of 2, not 2.", () => of(2).variance(0, { correction: 2 })],
  ["A tensor is not a number.", () => of() > 0],
  ["pow takes a number, not a Tensor.", () => of(2).pow(of())],
  ["full takes a number, not undefined.", () => nn.full([2])],
  ["clamp: the lower bound 1 is not at most the upper bound -1.", () => of(2).clamp(1, -1)],
  [
    "orthogonalWeights takes a number, not an Object.",
    () => library.orthogonalWeights({ gain: 2 }),
  ],
  [
    "assign: shapes [2] and [2, 2] differ.",
    () =>
      nn.variable([1, 2]).assign([
        [1, 2],
        [3, 4],
      ]),
  ],
  [
    'two variables would be named "a.bias".',
    () => library.parametersOf({ a: layer, "a.bias": nn.variable(0) }),
  ],
  ["such as a module's parameters", () => new Adam(layer)],
  ["A variable appears under two names", () => new Adam(library.parametersOf([layer, layer]))],
  [
    'Unknown option "lr". The options are: learningRate,',
    () => new Adam(layer.parameters, { lr: 1 }),
  ],
  [
    'step: there is nothing for "bias".',
    () => new Adam(layer.parameters).step({ weight: of(4, 2) }),
  ],
  [
    'activation must be one of identity, relu, tanh, sigmoid, elu, silu, softplus, not "gelu".',
    () => mlp(nn, { ...sizes, hidden: [], activation: "gelu" }),
  ],
  [
    "Categorical: row 1 of the mask allows no action.",
    () =>
      new Categorical(
        of(2, 2),
        nn.tensor([
          [0, 1],
          [0, 0],
        ]),
      ),
  ],
])("%s", (message, mistake) => {
  expect(mistake).toThrow(message);
  expect(mistake).toThrow(InputError);
});

test("BALLAST_BACKEND forces a back end, unless an option does", async () => {
  vi.stubEnv("BALLAST_BACKEND", "wasm");
  expect((await createRuntime()).backend.name).toBe("wasm");
  expect((await createRuntime({ backend: "auto" })).backend).toEqual(nn.backend);
  vi.stubEnv("BALLAST_BACKEND", "native");
  if (BACKENDS.length > 1) expect((await createRuntime()).backend.name).toBe("native");
  else await expect(createRuntime()).rejects.toThrow(/native back end is not available/);
  vi.stubEnv("BALLAST_BACKEND", "gpu");
  await expect(createRuntime()).rejects.toThrow(
    'BALLAST_BACKEND must be wasm, native or auto, not "gpu".',
  );
});

test("a tensor prints its own values alone", () => {
  expect(`${nn.tensor([[0.1, 2]])}`).toBe("Tensor [1, 2] 0.1 2");
  expect(JSON.stringify(nn.tensor([1, 2]))).toBe('{"shape":[2],"values":[1,2]}');
});
