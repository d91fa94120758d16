import { Random } from "@ballast-rl/core-mdp";
import { loadAddon } from "@ballast-rl/nn-native";
import { describe, expect, test } from "vitest";
import { exercise } from "./exercise.mjs";

const addon = await loadAddon().catch((error) => {
  // Only a machine that cannot build the addon may leave these out.
  expect(error.message).toMatch(/no C compiler|Windows/);
});

describe.runIf(addon)("the native kernels", () => {
  test("stay inside their arrays, and refuse one that ends outside the memory", () => {
    expect(exercise(addon, new Random(1), 60)).toBeGreaterThan(500);
  });

  test.each([
    ["unary", [0, -1, 0, 8]],
    ["unary", [0, 4, 0.5, 8]],
    ["unary", [0, 4, Number.NaN, 8]],
    ["unary", [0, 2 ** 32 + 4, 0, 8]],
    ["unary", [12, 4, 0, 8]],
    ["unary", [0, 4, 0]],
    ["binary", [0, 1, 4, 0, 0, 2, 0, 0, 1, 8]],
    ["binary", [0, 2 ** 16, 2 ** 16, 0, 0, 0, 0, 0, 0, 8]],
    ["reduce", [0, 2 ** 30, 2 ** 30, 16, 0, 8]],
    ["matmul", [2 ** 30, 1, 1, 0, 2 ** 30, 1, 0, 1, 1, 0, 0, 8, 0, 0]],
    ["cell", [1, 2 ** 30, 2 ** 30, 0, 0, 0, 0, 0]],
  ])("refuse %s(%j), and touch nothing", (name, numbers) => {
    const kernels = addon.portable();
    const memory = Float32Array.from({ length: 16 }, (_, i) => i);
    kernels.attach(memory.buffer);
    expect(() => kernels[name](...numbers)).toThrow(RangeError);
    expect(memory.every((value, i) => value === i)).toBe(true);
  });

  test("refuse a memory that is absent, or has grown since it was attached", () => {
    const kernels = addon.portable();
    expect(() => kernels.unary(0, 4, 0, 8)).toThrow(/no memory attached/);
    expect(() => kernels.attach(new Float32Array(4))).toThrow(TypeError);
    const memory = new WebAssembly.Memory({ initial: 1 });
    kernels.attach(memory.buffer);
    memory.grow(1);
    expect(() => kernels.unary(0, 4, 0, 8)).toThrow(RangeError);
  });
});
