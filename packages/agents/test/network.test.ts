import {
  decodePolicy,
  encodeOnnx,
  encodePolicy,
  type LayerSpec,
  policyOf,
} from "@ballast-rl/agents";
import { Actor, Network } from "@ballast-rl/agents/seams";
import { box, Random } from "@ballast-rl/core-mdp";
import { createRuntime, stack, type Tensor } from "@ballast-rl/nn";
import { expect, test } from "vitest";

const nn = await createRuntime();
const line = box([-9], [9]);
const specOf = (layers: LayerSpec[], observationSpace = line) =>
  ({ observationSpace, actionSpace: line, layers, head: "action", scalesActions: false }) as const;

test("a time feature and a stack of zeros give what Stable-Baselines3's wrappers do", () => {
  const network = new Network(nn, 1, [
    { kind: "time", horizon: 4 },
    { kind: "frames", count: 2, start: "zeros" },
  ]);
  const resets = nn.tensor([0, 0, 0, 1], [4, 1]);
  const { output } = network.forward(nn.tensor([5, 6, 7, 8], [4, 1, 1]), { resets });
  expect([...output.toArray()]).toEqual([0, 0, 5, 1, 5, 1, 6, 0.75, 6, 0.75, 7, 0.5, 0, 0, 8, 1]);
});

test("several layers with memory step as they run over a sequence, and are saved", () => {
  const layers: LayerSpec[] = [
    { kind: "time", horizon: 9, at: 0 },
    { kind: "lstm", outputs: 3 },
    { kind: "gru", outputs: 1 },
  ];
  const seen = { ...line, parts: [{ name: "angle", shape: [1] }] };
  const actor = new Actor(nn, specOf(layers, seen), undefined, { random: new Random(1) });
  const copy = decodePolicy(nn, encodePolicy(policyOf(actor))).actor;
  expect(copy.spec).toEqual(actor.spec);
  const x = nn.normal([3, 2, 1], new Random(2));
  const whole = actor.network.forward(x);
  let state: Tensor | undefined;
  const outputs = [0, 1, 2].map((t) => {
    const next = copy.network.forward(x.select(0, t), { state });
    state = next.state;
    return next.output;
  });
  expect(state.shape).toEqual([2, 8]);
  expect(stack(outputs).sub(whole.output).abs().max().item()).toBeLessThan(1e-6);
});

test.each([0, 1])("an opaque layer with a state of %i is told the mask", (stateSize) => {
  const step = (_, state, mask) => ({ output: mask, state });
  const network = new Network(nn, 1, [
    { kind: "opaque", outputs: 2, stateSize, name: "pid", step },
  ]);
  expect([...network.forward(nn.ones([1]), { mask: nn.tensor([0, 1]) }).output.toArray()]).toEqual([
    0, 1,
  ]);
});

test.each([0, 1])(
  "an opaque layer with a state of %i acts and is copied, but not saved",
  async (stateSize) => {
    const step = (x, state) => ({ output: x.add(state.sum()), state: state.add(1) });
    const actor = new Actor(
      nn,
      specOf([{ kind: "opaque", outputs: 1, stateSize, name: "pid", step }]),
    );
    const { network } = actor.copy();
    expect(network.opaque).toBe(true);
    expect([...network.forward(nn.ones([2, 1, 1])).output.toArray()]).toEqual([1, 1 + stateSize]);
    expect(() => encodePolicy(policyOf(actor))).toThrow(/"pid" is a function/);
    await expect(encodeOnnx(policyOf(actor))).rejects.toThrow(/"pid" is a function/);
  },
);
