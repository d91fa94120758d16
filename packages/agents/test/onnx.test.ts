import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { box, discrete, InputError } from "@ballast-rl/core-mdp";
import { createRuntime } from "@ballast-rl/nn";
import { create, fromBinary, toBinary } from "@bufbuild/protobuf";
import { ModelProtoSchema, StringStringEntryProtoSchema } from "onnx-buf";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../../../tooling/testing/command.js";
import { decodeOnnx, encodeOnnx, encodePolicy } from "../src/index.js";
import { loadPolicy } from "../src/node/index.js";
import { model } from "./onnx-writer.js";
import { actionsOf, gap, observationsFor, SAMPLES, samplePolicy } from "./policy-file-samples.js";

const nn = await createRuntime();
const folder = scratchFolder();

function edited(bytes, edit) {
  const model = fromBinary(ModelProtoSchema, bytes);
  edit(model);
  return toBinary(ModelProtoSchema, model);
}

describe("our own export", () => {
  test.each(Object.keys(SAMPLES))("of %s comes back whole", async (name) => {
    const about = { method: name, source: "elsewhere" };
    const policy = samplePolicy(nn, name, { about });
    const restored = await decodeOnnx(nn, await encodeOnnx(policy));
    expect(restored.about).toEqual(about);
    expect(encodePolicy({ ...restored, about })).toEqual(encodePolicy(policy));
  });

  test.each(["values", "logits", "action", "mean", "squashed", "softplus"])(
    "of %s holds all of acting in its graph",
    async (name) => {
      const policy = samplePolicy(nn, name);
      const bare = edited(await encodeOnnx(policy), (model) => model.metadataProps.pop());
      const spaces = policy.actor.spec;
      const traced = await decodeOnnx(nn, bare, { spaces });
      const observations = observationsFor(policy, 40);
      expect(traced.about).toEqual({ source: "onnx" });
      expect(gap(actionsOf(traced, observations), actionsOf(policy, observations))).toBeLessThan(
        1e-4,
      );
    },
  );

  test("is read by its graph once another program has edited that", async () => {
    const policy = samplePolicy(nn, "action");
    const bytes = edited(await encodeOnnx(policy), ({ graph }) => {
      graph.node.find((node) => node.opType === "Elu").opType = "Relu";
    });
    const { actor } = await decodeOnnx(nn, bytes, { spaces: policy.actor.spec });
    expect(actor.spec.layers[0].activation).toBe("relu");
  });

  test("samples if the policy does", async () => {
    const bytes = await encodeOnnx(samplePolicy(nn, "mean", { randomized: true }));
    expect((await decodeOnnx(nn, bytes)).randomized).toBe(true);
  });

  test("is refused if its record is damaged, or is contradicted", async () => {
    const whole = await encodeOnnx(samplePolicy(nn, "action"));
    const damaged = edited(whole, ({ metadataProps: [record] }) => {
      record.value = record.value.replace("100.1", "100.2");
    });
    await expect(decodeOnnx(nn, damaged)).rejects.toThrow("its checksum");
    await expect(decodeOnnx(nn, whole, { scaleActions: false })).rejects.toThrow("only for other");
  });

  test("cut short is refused", async () => {
    const whole = await encodeOnnx(samplePolicy(nn, "action"));
    for (let length = 0; length < whole.length; length += 7)
      await expect(decodeOnnx(nn, whole.subarray(0, length))).rejects.toThrow(InputError);
  });
});

describe("another program's model", () => {
  const plane = box([-99, -99], [99, 99]);
  const spaces = { observationSpace: plane, actionSpace: plane };
  const PRODUCT = ["MatMul", "_ w"];
  const sigmoid = (x) => 1 / (1 + Math.exp(-x));

  // The observation is (1, 2), whose product with w is (7, −6).
  test.each([
    [
      [PRODUCT, ["Add", "b _"], ["Relu"]],
      [7.5, 0],
    ],
    [[["Gemm", "_ w b", { transB: 1n, alpha: 2, beta: 4 }]], [12, -14]],
    [
      [
        ["Transpose", "w"],
        ["MatMul", "x _"],
      ],
      [5, -5],
    ],
    [
      [["Cast", "_", { to: 1n }], ["Flatten"], PRODUCT, ["Reshape", "_ flat"], ["Identity"]],
      [7, -6],
    ],
    [
      [PRODUCT, ["Sub", "b _"], ["Div", "_ s"], ["Mul", "_ minusOne"]],
      [3.25, -1.25],
    ],
    [
      [PRODUCT, ["Relu"], ["Add", "_ b"], ["Tanh"]],
      [Math.tanh(7.5), Math.tanh(-1)],
    ],
    [
      [PRODUCT, ["Clip", "_ minusOne one"]],
      [1, -1],
    ],
    [
      [PRODUCT, ["Clip", "_", { max: 3 }]],
      [3, -6],
    ],
    [
      [PRODUCT, ["Max", "_ b"], ["Min", "s _"]],
      [2, -1],
    ],
    [
      [PRODUCT, ["Sigmoid"], ["Mul", "0 _"]],
      [7 * sigmoid(7), -6 * sigmoid(-6)],
    ],
    [
      [PRODUCT, ["LayerNormalization", "_ s b"]],
      [2.5, -5],
    ],
    [
      [PRODUCT, ["Add", "x _"], ["LeakyRelu", "_", { alpha: 0.25 }]],
      [8, -1],
    ],
    [
      [PRODUCT, ["Elu", "_", { alpha: 0.5 }]],
      [7, Math.expm1(-6) / 2],
    ],
    [
      [["Div", "s _"], ["Softsign"]],
      [2 / 3, 2 / 3],
    ],
    [
      [PRODUCT, ["Div", "_ s"], ["Cast", "_", { to: 7n }]],
      [3, -1],
    ],
    [
      [PRODUCT, ["Div", "_ s"], ["Add", "_ minusOne"], ["Round"]],
      [2, -2],
    ],
    [
      [PRODUCT, ["Less", "_ zero"], ["Where", "_ x b"]],
      [0.5, 2],
    ],
    [
      [PRODUCT, ["RandomNormalLike"], ["Mul", "_ x"], ["Add", "0 _"]],
      [7, -6],
    ],
    [
      [PRODUCT, ["Greater", "_ zero"], ["Cast", "_", { to: 1n }]],
      [1, 0],
    ],
    [
      [PRODUCT, ["Exp"], ["Neg", "0"]],
      [-7, 6],
    ],
  ])("computes what its operators do, case %#", async (steps, action) => {
    const policy = await decodeOnnx(nn, model(steps), { spaces, scaleActions: false });
    expect(gap(actionsOf(policy, [[1, 2]]), action)).toBeLessThan(1e-5);
  });

  describe("whose outputs have a unit range", () => {
    const within = (actionSpace, scaleActions, ...ending) =>
      decodeOnnx(nn, model([PRODUCT, ...ending]), {
        spaces: { ...spaces, actionSpace },
        scaleActions,
      });
    const uneven = box([0, -2], [10, 2]);
    const { tanh } = Math;

    // The observation is (0.1, 0), whose product with w is (0.1, 0.2).
    test.each([
      [[["Tanh"]], [tanh(0.1), tanh(0.2)], [5 + 5 * tanh(0.1), 2 * tanh(0.2)]],
      [[["Sigmoid"]], [sigmoid(0.1), sigmoid(0.2)], [10 * sigmoid(0.1), 4 * sigmoid(0.2) - 2]],
      [[["Clip", "_ minusOne one"]], [0.1, 0.2], [5.5, 0.4]],
      [
        [
          ["Max", "_ zero"],
          ["Min", "_ one"],
        ],
        [0.1, 0.2],
        [1, -1.2],
      ],
      [
        [["Tanh"], ["Clip", "_", { max: 0.15 }]],
        [tanh(0.1), 0.15],
        [5 + 5 * tanh(0.1), 0.3],
      ],
    ])("must be told whether to scale them, case %#", async (ending, plain, stretched) => {
      await expect(within(uneven, undefined, ...ending)).rejects.toThrow(
        /action 0 is from 0 to 10.*--scale-actions.*--no-scale-actions/,
      );
      for (const [scale, action] of [
        [false, plain],
        [true, stretched],
      ])
        expect(
          gap(actionsOf(await within(uneven, scale, ...ending), [[0.1, 0]]), action),
        ).toBeLessThan(1e-5);
    });

    test.each([
      [box([-1, -1], [1, 1]), [["Tanh"]], [tanh(0.1), tanh(0.2)]],
      [box([0, 0], [1, 1]), [["Sigmoid"]], [sigmoid(0.1), sigmoid(0.2)]],
      [box([-2, -4], [2, 4]), [["Tanh"], ["Mul", "_ s"]], [2 * tanh(0.1), 4 * tanh(0.2)]],
    ])(
      "need not be if that is the bounds, or the graph scales them, case %#",
      async (space, ending, action) => {
        expect(
          gap(actionsOf(await within(space, undefined, ...ending), [[0.1, 0]]), action),
        ).toBeLessThan(1e-5);
      },
    );
  });

  describe("with several outputs", () => {
    // Of the observation (1, 2): (7, −6), its negative, 3, −3, e⁻³, and one that cannot be traced.
    const steps = [PRODUCT, ["Neg"], ["MatMul", "x narrow"], ["Neg"], ["Exp"], ["Atan"]];
    const line = box([-99], [99]);
    async function actionOf(outputs, actionSpace, output) {
      const options = { spaces: { ...spaces, actionSpace }, output };
      return actionsOf(await decodeOnnx(nn, model(steps, { outputs }), options), [[1, 2]])[0];
    }

    test.each([
      [{ value: 2, mu: 3 }, line, [-3]],
      [{ state_value: 2, pi: 3 }, line, [-3]],
      [{ log_std: 0, out: 1 }, plane, [-7, 6]],
      [{ mu: 0, action: 1 }, plane, [-7, 6]],
      [{ a: 2, b: 1, c: 5 }, plane, [-7, 6]],
      [{ values: 2, scores: 1 }, discrete(2), 1],
    ])("acts by the one that names and widths leave: %o", async (outputs, space, action) => {
      expect(await actionOf(outputs, space)).toEqual(action);
    });

    test.each([
      [{ a: 2, b: 3 }, line],
      [{ a: 2, b: 4 }, line],
      [{ a: 5, b: 0 }, plane],
      [{ a: 0, b: 1 }, discrete(2)],
      [{ value: 2 }, line],
    ])("is refused where they leave a doubt: %o", async (outputs, space) => {
      await expect(actionOf(outputs, space)).rejects.toThrow("--output NAME");
    });

    test("takes the one that is named", async () => {
      expect(await actionOf({ a: 2, b: 3 }, line, "b")).toEqual([-3]);
      await expect(actionOf({ a: 2, b: 3 }, line, "c")).rejects.toThrow('no output "c"');
    });
  });

  test("may guard a softplus as PyTorch does", async () => {
    const guarded = (threshold) =>
      model([PRODUCT, ["Softplus"], ["Greater", `0 ${threshold}`], ["Where", "_ 0 1"]]);
    const { actor } = await decodeOnnx(nn, guarded("twenty"), { spaces });
    expect(actor.spec.layers).toEqual([{ kind: "linear", outputs: 2, activation: "softplus" }]);
    const early = await decodeOnnx(nn, guarded("one"), { spaces });
    expect(actionsOf(early, [[2, 0]])).toEqual([[2, 4]]);
  });

  test("that starts by normalising has a normaliser", async () => {
    const steps = [["Sub", "_ b"], ["Div", "_ s"], ["Clip", "_ minusOne one"], PRODUCT];
    const { actor } = await decodeOnnx(nn, model(steps), { spaces });
    expect(actor.normalizer).toEqual({
      mean: Float64Array.of(0.5, -1),
      std: Float64Array.of(2, 4),
      clip: 1,
    });
    expect(actor.spec.layers).toHaveLength(1);
  });

  test.each([
    ["logits", ["Softmax"]],
    ["values", ["ArgMax", "_", { axis: 1n }]],
  ])("that chooses has a head of %s, and needs no spaces", async (head, step) => {
    const policy = await decodeOnnx(nn, model([PRODUCT, step]));
    expect(policy.actor.spec).toMatchObject({ head, actionSpace: discrete(2) });
    expect(
      actionsOf(policy, [
        [1, 2],
        [1, -2],
      ]),
    ).toEqual([0, 1]);
    await expect(decodeOnnx(nn, model([PRODUCT, step]), { spaces })).rejects.toThrow("continuous");
  });

  test("otherwise needs spaces that fit", async () => {
    const load = (actionSpace) =>
      decodeOnnx(nn, model([PRODUCT]), { spaces: { ...spaces, actionSpace } });
    await expect(decodeOnnx(nn, model([PRODUCT]))).rejects.toThrow("spaces option");
    await expect(load(discrete(3))).rejects.toThrow("2 outputs, and the environment needs 3");
    await expect(load(undefined)).rejects.toThrow("spaces must be");
    expect(actionsOf(await load(discrete(2)), [[1, -2]])).toEqual([1]);
    expect(actionsOf(await load(box([0, 0], [5, 5])), [[1, 2]])).toEqual([[5, 0]]);
  });

  test.each([
    ['"Conv" operator is not one-dimensional', [["Conv", "_ w"], ["Relu"]]],
    [/Its operator "Atan" is not supported\.$/, [["Atan"], ["Relu"]]],
    ['operator "constructor" is not supported', [["constructor"]]],
    ['"Add" operator lacks an input', [["Add"]]],
    ['"Cast" operator makes a type', [PRODUCT, ["Cast", "_", { to: 10n }]]],
    ['"Reshape" operator makes [2,2] of [1,2]', [PRODUCT, ["Reshape", "_ four"]]],
    ['"MatMul" operator multiplies', [["MatMul", "_ narrow"], PRODUCT]],
    ['"Clip" operator needs a constant', [["Clip", "_ x"]]],
    ['"MatMul" operator takes random noise', [["RandomNormalLike"], ["Add", "x _"], PRODUCT]],
    ['"Dropout" operator is in training mode', [["Dropout", "_ zero one"]]],
    ["it has 4 outputs", [PRODUCT, ["Add", "_ w"]]],
    ['Nothing in it makes "ghost"', [["MatMul", "_ ghost"]]],
    ["more than 256 layers", Array(257).fill(["Relu"])],
    ["more than 4096 operators", Array(4097).fill(["Identity"])],
    ["256 MiB", [["Expand", "_ vast"]], { constants: { vast: [2 ** 30, 2] } }],
    ["the shape [batch, features]", [PRODUCT], { inputs: { x: ["batch", "features"] } }],
    ["is a sequence of any length", [PRODUCT], { inputs: { x: ["batch", "steps", 2] } }],
    [
      "takes 3 observations at once",
      [["Gather", "_ one", { axis: 1n }]],
      { inputs: { x: [1, 3, 2] } },
    ],
  ])("is refused: %s", async (message, steps, options) => {
    await expect(decodeOnnx(nn, model(steps, options), { spaces })).rejects.toThrow(message);
  });

  test("of countless empty fields is refused before they are decoded", async () => {
    const emptyOpsets = Buffer.alloc(2 * 200_001, Uint8Array.of(0x42, 0));
    await expect(decodeOnnx(nn, emptyOpsets)).rejects.toThrow("more than 200000 fields");
  });

  test("finds external weights in its own folder only", async () => {
    const pointingAt = (location) =>
      edited(model([PRODUCT]), ({ graph }) => {
        const externalData = Object.entries({ location, offset: "4", length: "16" }).map(
          ([key, value]) => create(StringStringEntryProtoSchema, { key, value }),
        );
        Object.assign(graph.initializer[0], { floatData: [], dataLocation: 1, externalData });
      });
    const load = (path, location) => {
      writeFileSync(join(folder, path), pointingAt(location));
      return loadPolicy(nn, join(folder, path), { spaces });
    };
    mkdirSync(join(folder, "inner"));
    writeFileSync(join(folder, "weights"), Float32Array.of(9, 0, 1, 1, 0, 9));
    expect(actionsOf(await load("a.onnx", "weights"), [[1, 2]])).toEqual([[2, 1]]);
    await expect(load("inner/a.onnx", "../weights")).rejects.toThrow("outside its own folder");
    await expect(load("b.onnx", "lost")).rejects.toThrow("no such file");
    await expect(decodeOnnx(nn, pointingAt("weights"))).rejects.toThrow('another file, "weights"');
  });
});
