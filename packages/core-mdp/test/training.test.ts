import { expect, test } from "vitest";
import { step } from "../../../tooling/testing/rows.js";
import {
  csvLines,
  mdpEnv,
  mdpFromRows,
  Random,
  readModel,
  sampleReturns,
  train,
} from "../src/index.js";
import { decodeSafetensors, encodeSafetensors } from "../src/internal.js";

function counter(metrics = () => ({ loss: 1 })) {
  return {
    steps: 0,
    metrics,
    advanceTo(steps) {
      while (this.steps < steps) this.steps++;
    },
  };
}

test("metrics come at multiples of `every`, and at the end", async () => {
  const learner = counter();
  const seen = [];
  const onMetrics = ({ steps }) => seen.push(steps);
  await train(learner, { steps: 25, every: 10, onMetrics });
  await train(learner, { steps: 40, every: 10, onMetrics });
  expect(seen).toEqual([10, 20, 25, 30, 40]);
});

test("a timer can stop it, so it yields to the event loop", async () => {
  const signal = AbortSignal.timeout(20);
  await expect(train(counter(), { steps: 1e15, every: 1e15, signal })).rejects.toThrow(/timeout/);
});

test("a NaN stops it before anything is saved", async () => {
  const seen = [];
  const learner = counter(() => ({ loss: learner.steps > 10 ? Number.NaN : 1 }));
  const training = train(learner, {
    steps: 30,
    every: 10,
    onMetrics: ({ steps }) => seen.push(steps),
  });
  await expect(training).rejects.toThrow(/loss is NaN after 20 steps/);
  expect(seen).toEqual([10]);
});

test("a checkpoint's file keeps every bit, and any cut is noticed", () => {
  const arrays = {
    a: Float64Array.of(-0, 1e-320, -Infinity),
    é: Float32Array.of(0.1, 2).subarray(1),
  };
  const bytes = encodeSafetensors(arrays, { note: "ü" });
  expect(decodeSafetensors(bytes, "file")).toMatchObject({ arrays, metadata: { note: "ü" } });
  for (let length = 0; length < bytes.length; length++)
    expect(() => decodeSafetensors(bytes.subarray(0, length), "file")).toThrow(/file is cut short/);
});

test("a transition's several rewards are simulated, and survive saving", async () => {
  const mdp = mdpFromRows(
    [
      step(0, "a", 2, 0.25, 1),
      step(0, "a", 1, 0.25, 7),
      step(0, "a", 2, 0.25, -1),
      step(0, "a", 2, 0.25, 1),
      step(1, "a", 2, 0.5, 0),
      step(1, "a", 2, 0.5, 0),
    ],
    { initial: 0 },
  );
  expect(mdp.transitionCount).toBe(3);
  expect((await readModel([...csvLines(mdp)].join(""))).mdp.payouts).toEqual(mdp.payouts);

  const random = new Random(1);
  const policy = { kind: "stationary", act: () => 0 };
  const returns = sampleReturns(mdpEnv(mdp, random), policy, { episodes: 10_000, random });
  const shares = [-1, 1, 7].map((paid) => returns.filter((x) => x === paid).length / 10_000);
  expect(shares).toEqual([0.25, 0.5, 0.25].map((share) => expect.closeTo(share, 1)));
});
