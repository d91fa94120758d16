import { Random } from "@ballast-rl/core-mdp";
import { Categorical, createRuntime } from "@ballast-rl/nn";
import { describe, expect, test } from "vitest";
import { expectFlatMemory, runWithGc } from "../../../tooling/testing/nn-memory.js";
import { BACKENDS, nn, values } from "./runtimes.js";

describe.each(BACKENDS.slice(0, 2))("on %s", (_, options) => {
  test("memory is flat while training", () => expectFlatMemory(options, 100_000));

  test("tensors keep their values as the memory grows, even in the middle of a gradient", async () => {
    const nn = await createRuntime(options);
    const x = nn.tensor([1, 2, 3]);
    const { reserved } = nn.memory;
    expect(
      values(
        nn.grad(
          () =>
            x
              .square()
              .broadcastTo([2 ** 14, 64, 3])
              .sum(1)
              .mean(0)
              .sum(),
          x,
        ),
      ),
    ).toEqual([128, 256, 384]);
    expect(nn.memory.reserved).toBeGreaterThan(10 * reserved);
  });

  test("running out of memory is a clear error, after which all of it can be used again", async () => {
    const nn = await createRuntime({ ...options, memoryLimit: 2 ** 23 });
    const kept = nn.tensor([1, 2]);
    const hoard = () => Array.from({ length: 1e4 }, () => nn.ones([1000]));
    expect(() => nn.scope(hoard)).toThrow(
      /^Out of memory: a tensor needs 4.0 KiB, and 7.7 MiB of at most 8.0 MiB are in use/,
    );
    expect(nn.scope(() => nn.ones([1_800_000]).sum().item())).toBe(1_800_000);
    for (const shape of [[2 ** 32], [2 ** 31 + 5], [1e9, 1e9]])
      expect(() => nn.zeros(shape)).toThrow(/^Out of memory/);
    expect(values(kept)).toEqual([1, 2]);
  });
});

test("live tensors never overlap, however full and broken up the memory is", async () => {
  const nn = await createRuntime({ memoryLimit: 2 ** 21 });
  const random = new Random(1);
  let refusals = 0;
  function churn(depth) {
    const live = [];
    for (let i = 0; i < 6; i++) {
      const mark = random.integer(1000);
      try {
        live.push([mark, nn.full([random.integer(2 ** (1 + random.integer(17)))], mark)]);
      } catch (error) {
        expect(error.message).toMatch(/^Out of memory/);
        refusals++;
      }
      if (depth > 0)
        live.push(...nn.scope(() => churn(depth - 1).filter(() => random.integer(3) === 0)));
    }
    expect(live.every(([mark, tensor]) => tensor.toArray().every((value) => value === mark))).toBe(
      true,
    );
    return live;
  }
  nn.scope(() => void churn(3));
  expect(refusals).toBeGreaterThan(0);
  expect(nn.memory.used).toBe(0);
});

test("a scope keeps the tensors in its result, wherever they are, and frees the others", () => {
  let stray = null;
  const result = nn.scope(() => {
    stray = nn.tensor([1, 2]);
    const kept = {
      list: [stray.add(1)],
      map: new Map([[0, stray.add(2)]]),
      policy: new Categorical(stray),
      nn,
    };
    return Object.assign(kept, { cycle: kept, variable: nn.variable(stray) });
  });
  expect(
    [result.list[0], result.map.get(0), result.policy.mode(), result.variable].map(values),
  ).toEqual([[2, 3], [3, 4], [1], [1, 2]]);
  const uses = [
    () => stray.toArray(),
    () => stray.exp(),
    () => stray.reshape([2, 1]),
    () => result.variable.add(stray),
    () => stray.argmax(),
    () => result.variable.assign(stray),
    () => nn.grad(() => result.variable.sum(), stray),
    () => result.variable.matmul(stray),
  ];
  for (const use of uses)
    expect(use).toThrow("This tensor of shape [2] was freed when its scope ended.");
  expect(String(stray)).toBe("Tensor [2] (freed)");
  expect(() => nn.scope(async () => 1)).toThrow(/cannot be asynchronous/);
});

test("what no scope owns is freed once nothing refers to it", () => {
  const [before, after, kept] = runWithGc(
    {},
    `const view = nn.tensor([1, 2]).reshape([2, 1]);
    (() => { nn.variable(nn.scope(() => nn.ones([1e5]))); })();
    const before = nn.memory.used;
    for (let i = 0; i < 5; i++) { gc(); await new Promise((resolve) => setTimeout(resolve, 10)); }
    const after = nn.memory.used;
    nn.zeros([2]);
    console.log(JSON.stringify([before, after, [...view.toArray()]]));`,
  );
  expect(before).toBeGreaterThan(8e5);
  expect([after, kept]).toEqual([64, [1, 2]]);
});

test("batches that keep growing do not hoard the memory", async () => {
  const nn = await createRuntime();
  const peaks = Array.from({ length: 60 }, (_, i) =>
    nn.scope(() => nn.ones([Math.round(1e4 * 1.1 ** i)]).neg() && nn.memory.used),
  );
  expect(nn.memory.reserved).toBeLessThan(3 * Math.max(...peaks));
});
