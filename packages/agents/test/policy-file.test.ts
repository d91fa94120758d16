import { existsSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { box, InputError } from "@ballast-rl/core-mdp";
import { decodeSafetensors, encodeSafetensors } from "@ballast-rl/core-mdp/internal";
import { createRuntime } from "@ballast-rl/nn";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../../../tooling/testing/command.js";
import { decodeOnnx, decodePolicy, encodeOnnx, encodePolicy, policyOf } from "../src/index.js";
import { loadPolicy, savePolicy } from "../src/node/index.js";
import { Actor } from "../src/policy/actor.js";
import { actionsOf, observationsFor, SAMPLES, samplePolicy } from "./policy-file-samples.js";

const nn = await createRuntime();
const folder = scratchFolder();

test.each(Object.keys(SAMPLES))("a policy of %s comes back with the same bits", (name) => {
  const randomized = !["values", "action"].includes(SAMPLES[name].head);
  const policy = samplePolicy(nn, name, { randomized });
  const restored = decodePolicy(nn, encodePolicy(policy));
  const observations = observationsFor(policy, 20);
  expect(actionsOf(restored, observations)).toEqual(actionsOf(policy, observations));
  expect(restored.actor.spec).toEqual(policy.actor.spec);
  expect(restored).toMatchObject({ randomized, kind: policy.kind, about: { method: name } });
});

test("the normaliser is saved, and acting leaves it alone", async () => {
  const policy = samplePolicy(nn, "action");
  const bytes = encodePolicy(policy);
  const restored = decodePolicy(await createRuntime(), bytes);
  const observations = observationsFor(policy, 20);
  actionsOf(restored, Array(100).fill([-500, 0, 500]));
  expect(restored.actor.normalizer).toEqual(policy.actor.normalizer);
  expect(actionsOf(restored, observations)).toEqual(actionsOf(policy, observations));
  expect(encodePolicy(restored)).toEqual(bytes);
});

test("a squashed output of 0 between 0 and 10 is 5, in acting and in each file", async () => {
  const spaces = { observationSpace: box([-1], [1]), actionSpace: box([0], [10]) };
  const layers = [{ kind: "linear", outputs: 2, activation: "identity" }];
  const actor = new Actor(nn, { ...spaces, layers, head: "squashed", scalesActions: true });
  for (const variable of Object.values(actor.parameters)) variable.assign([0, 0]);
  const policy = policyOf(actor);
  const exported = Buffer.from(await encodeOnnx(policy));
  const withoutRecord = Buffer.from(
    exported.toString("latin1").replace("ballast.", "unknown."),
    "latin1",
  );
  const graphAlone = await decodeOnnx(nn, withoutRecord, { spaces });
  expect(graphAlone.actor.spec.scalesActions).toBe(false);
  for (const each of [
    policy,
    decodePolicy(nn, encodePolicy(policy)),
    await decodeOnnx(nn, exported),
    graphAlone,
  ])
    expect(actionsOf(each, [[0.5]])).toEqual([[5]]);
});

describe("format 1 opens for ever", () => {
  // Never change these files: they stand for those that users have.
  test("as safetensors", () => {
    const description = `{"observationSpace":{"kind":"box","low":["-Infinity"],"high":["Infinity"]},
      "actionSpace":{"kind":"box","low":[0],"high":[10]},
      "layers":[{"kind":"linear","outputs":2,"activation":"relu"},
        {"kind":"layer-norm","epsilon":3,"activation":"identity"},
        {"kind":"scale","activation":"identity"},{"kind":"clamp","low":"-Infinity","high":3},
        {"kind":"lstm","outputs":1}],
      "head":"mean","scalesActions":true,"clipObservations":2,"randomized":false,"about":{"env":"E"}}`;
    const header = { __metadata__: { "ballast.policy": "1", description } };
    let data = Buffer.alloc(0);
    for (const [name, shape, values] of [
      ["normalizer.mean", [1], Float64Array.of(100)],
      ["normalizer.std", [1], Float64Array.of(4)],
      ["0.weight", [1, 2], Float32Array.of(0.5, -1)],
      ["0.bias", [2], Float32Array.of(1, 0)],
      ["1.weight", [2], Float32Array.of(2, 2)],
      ["1.bias", [2], Float32Array.of(0, 0)],
      ["2.weight", [2], Float32Array.of(5, 1)],
      ["2.bias", [2], Float32Array.of(0, 2)],
      ["4.inputWeight", [2, 4], Float32Array.of(1, 0, 0, 0, 0, 2, 0.5, -1)],
      ["4.inputBias", [4], Float32Array.of(0, 0, 0, 0)],
      ["4.stateWeight", [1, 4], Float32Array.of(0, 0, 1, 0)],
      ["4.stateBias", [4], Float32Array.of(-2, 0, 0, 0)],
      ["logStd", [1], Float32Array.of(0)],
    ]) {
      const dtype = `F${8 * values.BYTES_PER_ELEMENT}`;
      header[name] = { dtype, shape, data_offsets: [data.length, data.length + values.byteLength] };
      data = Buffer.concat([data, Buffer.from(values.buffer)]);
    }
    const text = Buffer.from(JSON.stringify(header));
    const length = Buffer.from(BigUint64Array.of(BigInt(text.length)).buffer);
    const policy = decodePolicy(nn, Buffer.concat([length, text, data]));

    // 120 becomes 2, (2, 0), (1, −1), (5, 1), (3, 1), and then gates of (1, 2, 0.5 + h, −1).
    const sigmoid = (x) => 1 / (1 + Math.exp(-x));
    let [h, c] = [0, 0];
    for (const [action] of actionsOf(policy, [[120], [120]])) {
      c = sigmoid(2) * c + sigmoid(1) * Math.tanh(0.5 + h);
      h = sigmoid(-1) * Math.tanh(c);
      expect(action).toBeCloseTo(5 + 5 * h, 5);
    }
    expect(policy.about).toEqual({ env: "E" });
  });

  test("as ONNX", async () => {
    // Its mean is 2x + 1, with a log deviation of −1, and its actions are from 0 to 10.
    const file =
      "CAgSB0JhbGxhc3Q6tAIKLQoLb2JzZXJ2YXRpb24KCDAud2VpZ2h0CgYwLmJpYXMSBkdlbW1fMCIER2VtbQogCgZHZW1tXzAKCmNvbnN0YW50XzISBU1heF8xIgNNYXgKHwoFTWF4XzEKCmNvbnN0YW50XzMSBU1pbl8yIgNNaW4KGQoFTWluXzISBmFjdGlvbiIISWRlbnRpdHkSBnBvbGljeSoWCAEIARABQggwLndlaWdodEoEAAAAQCoSCAEQAUIGMC5iaWFzSgQAAIA/KhYIARABQgpjb25zdGFudF8ySgQAAAAAKhYIARABQgpjb25zdGFudF8zSgQAACBBWiIKC29ic2VydmF0aW9uEhMKEQgBEg0KBxIFYmF0Y2gKAggBYh0KBmFjdGlvbhITChEIARINCgcSBWJhdGNoCgIIAUIECgAQEXKvAwoOYmFsbGFzdC5wb2xpY3kSnAN7ImNoZWNrc3VtIjozMjM4ODIyMzI3LCJtZXRhZGF0YSI6eyJiYWxsYXN0LnBvbGljeSI6IjEiLCJkZXNjcmlwdGlvbiI6IntcIm9ic2VydmF0aW9uU3BhY2VcIjp7XCJraW5kXCI6XCJib3hcIixcImxvd1wiOlstMV0sXCJoaWdoXCI6WzFdfSxcImFjdGlvblNwYWNlXCI6e1wia2luZFwiOlwiYm94XCIsXCJsb3dcIjpbMF0sXCJoaWdoXCI6WzEwXX0sXCJsYXllcnNcIjpbe1wia2luZFwiOlwibGluZWFyXCIsXCJvdXRwdXRzXCI6MSxcImFjdGl2YXRpb25cIjpcImlkZW50aXR5XCJ9XSxcImhlYWRcIjpcIm1lYW5cIixcInNjYWxlc0FjdGlvbnNcIjpmYWxzZSxcInJhbmRvbWl6ZWRcIjpmYWxzZSxcImFib3V0XCI6e319In0sIndlaWdodHMiOlsiMC53ZWlnaHQiLCIwLmJpYXMiXSwiYXJyYXlzIjp7ImxvZ1N0ZCI6Wy0xXX19";
    const policy = await decodeOnnx(nn, Buffer.from(file, "base64"));
    expect(actionsOf(policy, [[1], [-1]])).toEqual([[3], [0]]);
    expect([...policy.actor.parameters.logStd.toArray()]).toEqual([-1]);
  });
});

describe("a damaged policy", () => {
  const whole = encodePolicy(samplePolicy(nn, "mean"));

  test("is refused wherever it is cut", () => {
    for (let length = 0; length < whole.length; length += 3)
      expect(() => decodePolicy(nn, whole.subarray(0, length), "p")).toThrow(/^p is cut short/);
  });

  test("is refused whichever byte is flipped", () => {
    const small = encodePolicy(samplePolicy(nn, "cells"));
    for (const [at, byte] of small.entries())
      for (const bits of [0x01, 0x10, 0x80])
        expect(() => decodePolicy(nn, small.with(at, byte ^ bits)), `byte ${at}`).toThrow(
          InputError,
        );
    const last = whole.length - 8;
    expect(() => decodePolicy(nn, whole.with(last, whole[last] ^ 1))).toThrow("its checksum");
  });

  test("is not one that another library laid out anew, or one without a checksum", () => {
    const { arrays, metadata, shapes } = decodeSafetensors(whole, "");
    const reordered = Object.fromEntries(Object.entries(arrays).reverse());
    const { checksum: _, ...unchecked } = metadata;
    for (const kept of [{ format: "pt", ...metadata }, unchecked])
      expect(encodePolicy(decodePolicy(nn, encodeSafetensors(reordered, kept, shapes)))).toEqual(
        whole,
      );
  });

  const describing =
    (from, to) =>
    ({ metadata }) => {
      metadata.description = metadata.description.replace(from, to);
    };
  test.each([
    ["not a Ballast policy", ({ metadata }) => delete metadata["ballast.policy"]],
    ['format "2". Upgrade', ({ metadata }) => Object.assign(metadata, { "ballast.policy": "2" })],
    ["damaged", ({ metadata }) => delete metadata.description],
    ['"0.bias" does not fit', ({ arrays }) => delete arrays["0.bias"]],
    ['"0.weight" does not fit', ({ shapes }) => shapes["0.weight"].reverse()],
    ['"extra" does not fit', ({ arrays }) => Object.assign(arrays, { extra: Float32Array.of(1) })],
    ['"logStd" is not finite', ({ arrays }) => arrays.logStd.fill(NaN)],
    ["Part of its normaliser", ({ arrays }) => delete arrays["normalizer.std"]],
    ["positive deviations", ({ arrays }) => arrays["normalizer.std"].fill(0)],
    ["larger than the file", describing('"outputs":8', '"outputs":8000000000')],
    ["gelu", describing("silu", "gelu")],
    ["does not suit", describing('"mean"', '"logits"')],
  ])("is named: %s", (message, damage) => {
    const file = decodeSafetensors(whole, "");
    damage(file);
    const bytes = encodeSafetensors(file.arrays, file.metadata, file.shapes);
    expect(() => decodePolicy(nn, bytes)).toThrow(message);
    expect(() => decodePolicy(nn, bytes)).toThrow(InputError);
  });
});

describe("on disk", () => {
  const policy = samplePolicy(nn, "squashed");
  function written(content) {
    writeFileSync(join(folder, "policy.zip"), content);
    return join(folder, "policy.zip");
  }

  test("a format is written by extension, and read by content", async () => {
    await savePolicy(join(folder, "a.ONNX"), policy);
    await savePolicy(join(folder, "a.safetensors"), policy);
    expect((await loadPolicy(nn, join(folder, "a.ONNX"))).about.source).toBe("onnx");
    expect((await loadPolicy(nn, join(folder, "a.safetensors"))).about).toEqual(policy.about);
    for (const bytes of [encodePolicy(policy), await encodeOnnx(policy)])
      expect((await loadPolicy(nn, written(bytes))).actor.spec).toEqual(policy.actor.spec);
    await expect(savePolicy(join(folder, "a.zip"), policy)).rejects.toThrow(
      ".safetensors or .onnx",
    );
    expect(existsSync(join(folder, "a.zip"))).toBe(false);
  });

  test.each([
    ["is empty", ""],
    ["is not a policy", "state,action\n1,2\n"],
    ["is cut short", "PK\x03\x04 and no more"],
    ["is cut short", "\x08\x08\x3a\x7f"],
    ["is cut short", encodePolicy(policy).subarray(0, 99)],
  ])("a file that %s says so, case %#", async (message, content) => {
    const error = await loadPolicy(nn, written(content)).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain(message);
    expect(error.message).toContain("policy.zip");
  });

  test("a missing file, a folder and a vast file are refused", async () => {
    await expect(loadPolicy(nn, join(folder, "none"))).rejects.toThrow("no such file");
    await expect(loadPolicy(nn, folder)).rejects.toThrow("it is a folder");
    const vast = written("");
    truncateSync(vast, 2 ** 28 + 1);
    await expect(loadPolicy(nn, vast)).rejects.toThrow("256 MiB");
  });

  test("an option that would do nothing is refused", async () => {
    const path = written(encodePolicy(policy));
    for (const normalizer of ["vecnormalize.pkl", false])
      await expect(loadPolicy(nn, path, { normalizer })).rejects.toThrow(
        "only for Stable-Baselines3",
      );
    await expect(loadPolicy(nn, path, { normaliser: false })).rejects.toThrow("Unknown option");
  });
});
