import { createRuntime } from "@ballast-rl/nn";
import { expect } from "vitest";

const best = await createRuntime({ backend: "auto" });
// Only a machine that cannot build the addon may leave it out.
if (best.backend.name === "wasm") expect(best.backend.reason).toMatch(/no C compiler|Windows/);

const SETS = ["avx512", "avx2", "portable"];
const available =
  best.backend.name === "native" ? SETS.slice(SETS.indexOf(best.backend.instructions)) : [];

/** A name and options for WebAssembly, and for each instruction set that this machine runs. */
export const BACKENDS = [
  ["wasm", { backend: "wasm" }],
  ...available.map((instructions) => [instructions, { backend: "native", instructions }]),
];

export const RUNTIMES = await Promise.all(
  BACKENDS.map(async ([name, options]) => [name, await createRuntime(options)]),
);

/** The runtime for tests that no kernel bears on. */
export const nn = best;

export const values = (tensor) => Array.from(tensor.toArray());

/** Within `tolerance`, relative to the larger of 1 and the largest expected value. */
export function expectClose(actual, expected, tolerance = 1e-5, message = "") {
  const list = actual.toArray?.() ?? actual;
  expect(list.length, message).toBe(expected.length);
  let [error, scale] = [0, 1];
  for (let i = 0; i < list.length; i++) {
    if (list[i] !== expected[i]) error = Math.max(error, Math.abs(list[i] - expected[i]));
    if (Number.isFinite(expected[i])) scale = Math.max(scale, Math.abs(expected[i]));
  }
  expect(error / scale, message).toBeLessThanOrEqual(tolerance);
}
