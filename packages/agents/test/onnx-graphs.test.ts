import { box, discrete, Random } from "@ballast-rl/core-mdp";
import { Adam, createRuntime } from "@ballast-rl/nn";
import { fromBinary, toBinary } from "@bufbuild/protobuf";
import { ModelProtoSchema } from "onnx-buf";
import { describe, expect, test } from "vitest";
import { decodeOnnx, decodePolicy, encodeOnnx, encodePolicy, policyOf } from "../src/index.js";
import { Actor } from "../src/policy/actor.js";
import { model } from "./onnx-writer.js";
import { actionsOf, gap, observationsFor, samplePolicy } from "./policy-file-samples.js";

const nn = await createRuntime();
const plane = box([-99, -99], [99, 99]);
const ROW = [1, 2];
const PRODUCT = ["MatMul", "_ w"];
const load = (steps, options, spaces = {}) =>
  decodeOnnx(nn, model(steps, options), {
    spaces: { observationSpace: plane, actionSpace: plane, ...spaces },
  });

/** An export, read by its graph alone. */
async function retraced(policy) {
  const written = fromBinary(ModelProtoSchema, await encodeOnnx(policy));
  const bytes = toBinary(ModelProtoSchema, { ...written, metadataProps: [] });
  return decodeOnnx(nn, bytes, { spaces: policy.actor.spec });
}

describe("a residual block that is used twice, and was exported with a fixed batch", () => {
  // h = x + relu(x w), and then h + relu(h w), which is (22, 10) at (1, 2).
  const steps = [PRODUCT, ["Relu"], ["Add", "x _"], PRODUCT, ["Relu"], ["Add", "2 _"]];
  const residual = () =>
    load([...steps, ["Reshape", "_ rows"]], {
      inputs: { x: [3, 2] },
      constants: { rows: [3, -1] },
    });

  test("takes any leading axes, and has its gradient", async () => {
    const { network } = (await residual()).actor;
    for (const shape of [[2], [5, 2], [4, 7, 2]]) {
      const { output } = network.forward(nn.tensor([1, 2]).broadcastTo(shape));
      expect([output.shape, [...output.toArray().slice(-2)]]).toEqual([shape, [22, 10]]);
    }
    const x = nn.tensor([1, 2]);
    expect([...nn.grad(() => network.forward(x).output.sum(), x).toArray()]).toEqual([8, 12]);
  });

  test("learns with one set of weights, apart from its copy, and is saved and exported", async () => {
    const policy = await residual();
    const { actor } = policy;
    const before = policyOf(actor.copy());
    expect(Object.values(actor.parameters).map(({ size }) => size)).toEqual([4, 2]);
    const adam = new Adam(actor.parameters, { learningRate: 0.02 });
    const loss = () =>
      actor.network
        .forward(nn.tensor([1, 2]))
        .output.sub(15)
        .square()
        .sum();
    while (adam.steps < 200) adam.minimize(loss);
    expect(actionsOf(before, [[1, 2]])).toEqual([[22, 10]]);
    const exported = await decodeOnnx(nn, await encodeOnnx(policy));
    for (const each of [decodePolicy(nn, encodePolicy(policy)), exported, await retraced(policy)])
      expect(gap(actionsOf(each, [[1, 2]]), [15, 15])).toBeLessThan(0.01);
  });
});

test("a first normalisation gives a graph its units, unless the raw observation is read too", async () => {
  const steps = [["Sub", "_ b"], ["Div", "_ s"], PRODUCT];
  const within = await load([...steps, ["Add", "1 _"]]);
  expect([...within.actor.normalizer.std]).toEqual([2, 4]);
  expect(actionsOf(within, [[2.5, 3]])).toEqual([[5, -1]]);
  const around = await load([...steps, ["Add", "x _"]]);
  expect(around.actor.normalizer).toBeUndefined();
  expect(actionsOf(around, [[2.5, 3]])).toEqual([[6.5, 1]]);
});

describe("several inputs", () => {
  const parts = ["goal", "state"].map((name) => ({ name, shape: [1] }));
  const dict = { observationSpace: { ...plane, parts } };
  const joined = (a, b) => [
    [["Concat", `${a} ${b}`], PRODUCT],
    { inputs: { [a]: [1, 1], [b]: [1, 1] } },
  ];

  test.each([
    ["state", "goal"],
    ["obs_state", "obs_goal"],
  ])("are a Dict's parts by name, as %s is", async (a, b) => {
    const policy = await load(...joined(a, b), dict);
    expect(actionsOf(policy, [{ goal: [2], state: [1] }])).toEqual([[7, -6]]);
    expect(policy.actor.spec.layers.map(({ kind }) => kind)).toEqual(["linear"]);
  });

  test.each([
    [joined("p", "q"), dict, /None of its inputs.*"goal".*"state"/],
    [joined("goal", "q"), dict, /input "q" is not the observation.*"goal".*"state"/],
    [joined("goal", "state"), {}, "has no parts"],
    [
      [[["Add", "goal state"]], { inputs: { goal: ROW, state: [1, 1] } }],
      dict,
      '"goal" has the shape [1, 2]',
    ],
    [
      [[["Add", "x t"]], { inputs: { x: ROW, t: ROW }, outputs: { a: 0, b: 0 } }],
      {},
      'input "t" is not',
    ],
  ])("are refused where that leaves a doubt, case %#", async (written, spaces, message) => {
    await expect(load(...written, spaces)).rejects.toThrow(message);
  });

  describe("may hold a mask", () => {
    const masked = (...steps) =>
      load(
        [PRODUCT, ...steps],
        { inputs: { x: ROW, action_mask: ROW }, constants: { vast: 1e9 } },
        { actionSpace: discrete(2) },
      );

    test("which the policy then obeys", async () => {
      const policy = await masked(["Log", "action_mask"], ["Add", "0 _"]);
      expect(policy.actor.spec.masked).toBe(true);
      const act = (...mask) => policy.act([1, 2], new Random(1), Uint8Array.from(mask));
      expect([act(1, 1), act(0, 1)]).toEqual([0, 1]);
    });

    test("but not one that marks the barred actions, or that a layer reads", async () => {
      await expect(masked(["Mul", "action_mask vast"], ["Sub", "0 _"])).rejects.toThrow(
        "must be 1 for each available",
      );
      await expect(masked(["Mul", "action_mask _"], PRODUCT)).rejects.toThrow(
        "takes the action mask",
      );
    });
  });

  // The action is the state so far, and the state adds up the observations.
  test.each([
    ["h_in", "h_out"],
    ["h0", "hn"],
    ["state", "nextState"],
  ])("may hold a state, as %s and %s are", async (given, next) => {
    const policy = await load(
      [
        ["Add", `x ${given}`],
        ["Neg", given],
      ],
      { inputs: { [given]: ROW, x: ROW }, outputs: { [next]: 0, y: 1 } },
    );
    expect(gap(actionsOf(policy, Array(3).fill([1, 2])), [0, 0, -1, -2, -2, -4])).toBe(0);
  });

  test("may hold a flag for an episode's first step", async () => {
    const policy = await load([["Add", "x episode_start"]], {
      inputs: { x: ROW, episode_start: [1] },
    });
    expect(actionsOf(policy, Array(2).fill([1, 2]))).toEqual([
      [2, 3],
      [1, 2],
    ]);
  });
});

test.each(["cells", "recurrent", "team", "masked", "frames", "choices", "memories"])(
  "our export of %s acts the same by its graph alone",
  async (name) => {
    const policy = samplePolicy(nn, name);
    const observations = observationsFor(policy, 20);
    const actions = actionsOf(await retraced(policy), observations);
    expect(gap(actions, actionsOf(policy, observations))).toBeLessThan(1e-4);
  },
);

test("a policy's file and its export keep the numbers that choices are counted from", async () => {
  const { spec } = samplePolicy(nn, "cells").actor;
  const [observationSpace, actionSpace] = [
    { ...discrete(9), start: [10] },
    { ...discrete(4), start: [-1] },
  ];
  const policy = policyOf(new Actor(nn, { ...spec, observationSpace, actionSpace }));
  expect((await decodeOnnx(nn, await encodeOnnx(policy))).actor.spec).toEqual(policy.actor.spec);
  // Its action is the observation's index, if that is counted from 10.
  const read = await load(
    [
      ["Sub", "x ten"],
      ["OneHot", "_ depth pair"],
      ["ArgMax", "_", { axis: 1n }],
    ],
    { inputs: { x: [1] }, constants: { ten: 10, depth: 9, pair: [0, 1] } },
    { observationSpace, actionSpace: discrete(9) },
  );
  expect(actionsOf(read, [0, 3, 8])).toEqual([0, 3, 8]);
});

test("an export takes each part as Gymnasium gives it, under another name if its own is taken", async () => {
  const parts = [
    { name: "action", shape: [], categories: [3], start: [-1] },
    { name: "arm.joints", shape: [1, 2], dtype: "float64" },
  ];
  const spec = {
    observationSpace: { ...box(Array(5).fill(-9), Array(5).fill(9)), parts },
    actionSpace: plane,
    layers: [{ kind: "linear", outputs: 2, activation: "identity" }],
    head: "action",
    scalesActions: false,
  };
  const policy = policyOf(new Actor(nn, spec));
  const { graph } = fromBinary(ModelProtoSchema, await encodeOnnx(policy));
  const ports = graph.input.map(({ name, type: { value } }) => [
    name,
    value.value.elemType,
    value.value.shape.dim.length,
  ]);
  expect(ports).toEqual([
    ["observation.action", 7, 1],
    ["arm.joints", 11, 3],
  ]);
  const seen = [
    [0, 0, 1, 2, -3],
    [1, 0, 0, 4, 5],
  ];
  expect(gap(actionsOf(await retraced(policy), seen), actionsOf(policy, seen))).toBeLessThan(1e-5);
});
