import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "@ballast-rl/core-mdp";
import { decodeTensors, encodeTensors, flatten, mlp, restoreParameters } from "@ballast-rl/nn";
import { loadParameters, loadTensors, saveTensors } from "@ballast-rl/nn/node";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../tooling/testing/command.js";
import { nn, values } from "./runtimes.js";

const folder = scratchFolder();
const networkOf = (seed, hidden = [5], outputs = 2) =>
  mlp(nn, { inputs: 3, hidden, outputs, random: new Random(seed) }).parameters;

function fileOf(header, data) {
  const text = Buffer.from(JSON.stringify(header));
  return Buffer.concat([
    Buffer.from(BigUint64Array.of(BigInt(text.length)).buffer),
    text,
    Buffer.from(data.buffer),
  ]);
}

test("parameters and their metadata survive a file", async () => {
  const [saved, loaded] = [networkOf(1), networkOf(2)];
  const path = join(folder, "network.safetensors");
  await saveTensors(path, saved, { task: "größe" });
  expect(await loadParameters(loaded, path)).toEqual({ task: "größe" });
  expect(values(flatten(loaded))).toEqual(values(flatten(saved)));
  expect((await loadTensors(nn, path)).tensors["0.weight"].shape).toEqual([3, 5]);

  writeFileSync(path, readFileSync(path).subarray(0, -1));
  await expect(loadParameters(loaded, path)).rejects.toThrow(/network.safetensors is cut short/);
  await expect(loadTensors(nn, join(folder, "absent"))).rejects.toThrow(/absent/);
});

test("scalars, empty tensors and special values survive", () => {
  const saved = {
    scalar: nn.tensor(-0),
    empty: nn.zeros([0, 3]),
    special: nn.tensor([Number.NaN, -Infinity]),
  };
  const contents = (tensors) =>
    Object.entries(tensors).map(([name, tensor]) => [name, tensor.shape, values(tensor)]);
  expect(contents(decodeTensors(nn, encodeTensors(saved)).tensors)).toEqual(contents(saved));
  expect(() => encodeTensors({ constructor: saved.scalar })).toThrow(
    /under the name "constructor"/,
  );
  expect(() => encodeTensors(saved, { steps: 3 })).toThrow(
    /Metadata must be text, and "steps" is not/,
  );
});

test.each([
  [[5], 4, 'shapes [5, 2] and [5, 4] of "1.weight" differ'],
  [[5, 2], 2, 'there is no parameter named "2.weight", "2.bias"'],
  [[], 5, 'there is nothing for "1.weight", "1.bias"'],
])(
  "another network's file is refused, and changes nothing (case %#)",
  (hidden, outputs, message) => {
    const parameters = networkOf(1);
    expect(() =>
      restoreParameters(parameters, encodeTensors(networkOf(2, hidden, outputs))),
    ).toThrow(message);
    expect(values(flatten(parameters))).toEqual(values(flatten(networkOf(1))));
  },
);

test("format 1 and other libraries' files open, and what cannot be read is named", () => {
  const x = { dtype: "F32", shape: [2, 1], data_offsets: [0, 8] };
  const data = Float32Array.of(1.5, -2);
  const read = (header, bytes = data) => values(decodeTensors(nn, fileOf(header, bytes)).tensors.x);
  expect(read({ __metadata__: { "ballast.tensors": "1" }, x })).toEqual([1.5, -2]);
  expect(
    read({ x: { dtype: "F64", shape: [], data_offsets: [0, 8] } }, Float64Array.of(0.25)),
  ).toEqual([0.25]);
  expect(() => read({ __metadata__: { "ballast.tensors": "2" }, x })).toThrow(/format version "2"/);
  expect(() => read({ x: { ...x, dtype: "BF16" } })).toThrow('holds "x" as "BF16"');
  expect(() => read({ x: { ...x, shape: [1e9, 1e9] } })).toThrow('"x" does not fit its shape');
  expect(() => read({ x, y: x })).toThrow('"y" does not fit its shape');
});
