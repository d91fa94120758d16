import { box, discrete, multiDiscrete, Random, trainMethod } from "@ballast-rl/core-mdp";
import { createRuntime } from "@ballast-rl/nn";
import { expect, test } from "vitest";
import { blackBoxPolicy, policyOf } from "../src/index.js";
import { dqnMethod, mpoMethod, ppoMethod, sacMethod, td3Method } from "../src/methods.js";
import { Actor } from "../src/policy/actor.js";
import { mlpLayers } from "../src/policy/spec.js";
import { withFrames } from "../src/warm-start/graft.js";

const nn = await createRuntime();
const observationSpace = box([-1, -1], [1, 1]);
const continuous = box([0, -3], [2, 3]);

const taskWith = (actionSpace) => (random) => {
  let steps = 0;
  const next = () => [random.uniform(-1, 1), random.uniform(-1, 1)];
  return {
    observationSpace,
    actionSpace,
    random,
    reset: next,
    step: () => ({
      observation: next(),
      reward: random.normal(),
      terminated: ++steps % 5 === 0,
      truncated: false,
    }),
  };
};

function teacherOf(
  head,
  actionSpace,
  outputs,
  { last, scalesActions = actionSpace === continuous, first = [] } = {},
) {
  const layers = [...first, ...mlpLayers([5], "tanh", outputs, last)];
  const normalizer = { mean: Float64Array.of(0.1, -0.2), std: Float64Array.of(0.5, 2), clip: 10 };
  const spec = { observationSpace, actionSpace, layers, head, scalesActions };
  return policyOf(new Actor(nn, spec, normalizer, { random: new Random(3) }));
}

const probes = Array.from({ length: 40 }, (_, i) => [Math.sin(i), Math.cos(3 * i)]);
function actionsOf(policy) {
  const random = new Random(1);
  let memory = policy.initialMemory?.();
  return probes.flatMap((observation) => {
    if (!memory) return policy.act(observation, random);
    const decision = policy.act(observation, memory, random);
    memory = decision.memory;
    return decision.action;
  });
}
const errorsOf = (one, other) =>
  actionsOf(one).map((action, i) => Math.abs(action - actionsOf(other)[i]));

const SMALL = {
  ppo: { rolloutSteps: 32 },
  sac: { warmupSteps: 8, batchSize: 4 },
  td3: { warmupSteps: 8, batchSize: 4 },
};
const started = async (method, init, steps = 64) => {
  const options = { hidden: [32, 32], ...SMALL[method.name] };
  return (
    await trainMethod(method, taskWith(init.actor.spec.actionSpace), {
      init,
      steps,
      every: steps,
      options,
    })
  ).policy;
};

test.each([
  [ppoMethod, "mean", continuous, 2, { scalesActions: false }],
  [ppoMethod, "squashed", continuous, 4, {}],
  [ppoMethod, "softplus", continuous, 4, {}],
  [ppoMethod, "action", continuous, 2, { last: "tanh" }],
  [ppoMethod, "mean", continuous, 2, { first: [{ kind: "gru", outputs: 3 }] }],
  [ppoMethod, "logits", multiDiscrete([2, 3]), 5, {}],
  [sacMethod, "squashed", continuous, 4, {}],
  [sacMethod, "action", continuous, 2, { last: "tanh" }],
  [td3Method, "squashed", continuous, 4, {}],
  [dqnMethod, "values", discrete(3), 3, {}],
])(
  "$name acts exactly as the policy did (%#), while its critic catches up",
  async (method, ...shape) => {
    const teacher = teacherOf(...shape);
    expect(Math.max(...errorsOf(await started(method, teacher), teacher))).toBeLessThan(1e-6);
  },
);

test("the actor learns afterwards, and the original stays as it was", async () => {
  const teacher = teacherOf("mean", continuous, 2);
  const before = actionsOf(teacher);
  expect(Math.max(...errorsOf(await started(ppoMethod, teacher, 5120), teacher))).toBeGreaterThan(
    1e-3,
  );
  expect(actionsOf(teacher)).toEqual(before);
});

test("earlier frames change nothing at first", () => {
  const teacher = teacherOf("mean", continuous, 2);
  const stacked = policyOf(withFrames(teacher.actor, 3));
  expect(stacked.kind).toBe("recurrent");
  expect(Math.max(...errorsOf(stacked, teacher))).toBeLessThan(1e-6);
});

test.each([
  [continuous, ([x, y]) => [1 + x * y, 2 * x], 0.03],
  [discrete(3), ([x, y]) => Number(x > 0) + Number(y > 0), 0.06],
])("a black box of %j is distilled", async (actionSpace, act, tolerance) => {
  const teacher = blackBoxPolicy(nn, { observationSpace, actionSpace }, { act });
  const errors = errorsOf(await started(ppoMethod, teacher), teacher);
  expect(errors.reduce((a, b) => a + b) / errors.length).toBeLessThan(tolerance);
});

test.each([
  [mpoMethod, teacherOf("mean", continuous, 2), /mpo cannot start from a policy/],
  [dqnMethod, teacherOf("logits", discrete(3), 3), /only from a network of action values/],
  [
    sacMethod,
    teacherOf("squashed", continuous, 4, { first: [{ kind: "frames", count: 2 }] }),
    /has memory/,
  ],
])("$name refuses what it cannot start from", async (method, teacher, message) => {
  await expect(started(method, teacher)).rejects.toThrow(message);
});
