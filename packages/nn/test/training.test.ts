import { Random } from "@ballast-rl/core-mdp";
import {
  Adam,
  AdamW,
  assignFlat,
  Categorical,
  clipByGlobalNorm,
  copyParameters,
  cosineSchedule,
  createRuntime,
  flatten,
  globalNorm,
  hessianVectorProduct,
  linearSchedule,
  mlp,
  parameterState,
  polyakUpdate,
  RmsProp,
  unflatten,
} from "@ballast-rl/nn";
import { describe, expect, test } from "vitest";
import { range, total } from "./reference.js";
import { BACKENDS, expectClose, nn, RUNTIMES, values } from "./runtimes.js";

const networkOf = (nn, seed = 1) =>
  mlp(nn, { inputs: 2, hidden: [17], outputs: 3, activation: "tanh", random: new Random(seed) });

/** Each paper's update of one weight, in float64. */
function adamRule({ beta1 = 0.9, beta2 = 0.999, epsilon = 1e-8, weightDecay = 0 }) {
  let [m, v] = [0, 0];
  return (weight, g, rate, t) => {
    m = beta1 * m + (1 - beta1) * g;
    v = beta2 * v + (1 - beta2) * g * g;
    return (
      weight -
      rate *
        (m / (1 - beta1 ** t) / (Math.sqrt(v / (1 - beta2 ** t)) + epsilon) + weightDecay * weight)
    );
  };
}

function rmsPropRule({ decay, epsilon }) {
  let v = 0;
  return (weight, g, rate) => {
    v = decay * v + (1 - decay) * g * g;
    return weight - (rate * g) / (Math.sqrt(v) + epsilon);
  };
}

describe.each(RUNTIMES)("on %s", (_, nn) => {
  test.each([
    [Adam, adamRule, {}],
    [Adam, adamRule, { beta1: 0.5, beta2: 0.9, epsilon: 0.1, maxGradientNorm: 6 }],
    [AdamW, adamRule, { weightDecay: 0.3 }],
    [RmsProp, rmsPropRule, { decay: 0.9, epsilon: 0.01 }],
  ])("optimiser %# follows its formula", (Kind, rule, options) => {
    const random = new Random(1);
    const weight = nn.variable(nn.normal([37], random));
    const optimizer = new Kind(
      { weight },
      { ...options, learningRate: (step) => 0.1 / (1 + step) },
    );
    const rules = range(37).map(() => rule(options));
    let expected = values(weight);
    for (let t = 1; t <= 30; t++) {
      const gradient = nn.normal([37], random);
      const g = values(gradient);
      const scale = Math.min(1, (options.maxGradientNorm ?? Infinity) / Math.hypot(...g));
      expected = expected.map((w, i) => rules[i](w, scale * g[i], 0.1 / t, t));
      optimizer.step({ weight: gradient });
    }
    expectClose(weight, expected, 2e-6);
  });

  test("Polyak averaging moves a target by its rate", () => {
    const [target, source] = [1, 2].map((seed) => networkOf(nn, seed).parameters);
    const [before, goal] = [target, source].map((parameters) => values(flatten(parameters)));
    polyakUpdate(target, source, 0.25);
    expectClose(
      flatten(target),
      before.map((value, i) => 0.75 * value + 0.25 * goal[i]),
      1e-7,
    );
    polyakUpdate(target, source, 1);
    expect(values(flatten(target))).toEqual(goal);
  });

  test("a Fisher-vector product equals the expected outer product of scores", () => {
    const random = new Random(1);
    const network = networkOf(nn);
    const x = nn.normal([2], random);
    const policy = () => new Categorical(network.forward(x));
    const old = policy();
    const vector = nn.normal(flatten(network.parameters).shape, random);
    const expected = values(old.probabilities()).map((chance, action) => {
      const score = flatten(nn.grad(() => policy().logProbability([action]), network.parameters));
      return score.mul(chance * score.matmul(vector).item());
    });
    const product = hessianVectorProduct(() => old.kl(policy()), network.parameters, vector);
    expectClose(product, expected.reduce((a, b) => a.add(b)).toArray());
  });
});

test.each(BACKENDS)(
  "on %s, a network learns, and a resumed run has the bits of an unbroken one",
  async (_, options) => {
    async function run(from, to, saved) {
      const nn = await createRuntime(options);
      const network = networkOf(nn, saved ? 99 : 1);
      const adam = new Adam(network.parameters, {
        learningRate: cosineSchedule({ from: 0.05, to: 0, steps: 400 }),
      });
      const states = [parameterState(network.parameters), adam.state];
      for (const [i, state] of saved?.entries() ?? []) states[i].set(state);
      const losses = range(to - from).map((step) =>
        adam.minimize(() => {
          const x = nn.normal([32, 2], new Random(from + step));
          return network
            .forward(x)
            .sub(x.norm(1, { keepDims: true }))
            .square()
            .mean();
        }),
      );
      return { loss: losses.at(-1), state: states.map((state) => state.get()) };
    }
    const unbroken = await run(0, 400);
    expect(unbroken.loss).toBeLessThan(0.02);
    expect(await run(150, 400, (await run(0, 150)).state)).toEqual(unbroken);
  },
);

test("a refused step or checkpoint changes nothing", () => {
  const network = networkOf(nn);
  const adam = new Adam(network.parameters);
  const snapshot = () => [parameterState(network.parameters).get(), adam.state.get()];
  const output = () => network.forward(nn.ones([2])).sum();
  adam.minimize(output);
  const before = snapshot();
  const stale = output();
  expect(() => adam.minimize(() => output().div(0))).toThrow(
    /The loss is -?Infinity after 1 steps/,
  );
  expect(() => adam.minimize(() => output().mul(0).sqrt())).toThrow(
    /The gradient of "0.weight" has norm NaN/,
  );
  expect(() => adam.minimize(() => stale.square())).toThrow(/Run the network inside the objective/);
  const zeros = Object.fromEntries(
    Object.entries(before[0]).map(([name, array]) => [name, array.map(() => 0)]),
  );
  expect(() =>
    parameterState(network.parameters).set({ ...zeros, "1.bias": new Float32Array(2) }),
  ).toThrow(/"1.bias" has 2 entries, not 3/);
  expect(() => adam.state.set(zeros)).toThrow(/no count of steps/);
  expect(snapshot()).toEqual(before);
});

test("gradients are clipped together, and only when they are too long", () => {
  const gradients = { a: nn.tensor([3, 0]), b: nn.tensor([[4]]) };
  expect(globalNorm(gradients)).toBe(5);
  expectClose(flatten(clipByGlobalNorm(gradients, 1)), [0.6, 0, 0.8]);
  expect(values(flatten(clipByGlobalNorm(gradients, 10)))).toEqual([3, 0, 4]);
});

test("flat vectors go both ways", () => {
  const [first, second, third] = [1, 2, 3].map((seed) => networkOf(nn, seed).parameters);
  const vector = flatten(first);
  expect(vector.shape).toEqual([total(Object.values(first).map(({ size }) => size))]);
  assignFlat(second, vector);
  copyParameters(third, unflatten(vector, first));
  for (const copy of [second, third])
    expect(parameterState(copy).get()).toEqual(parameterState(first).get());
});

test("schedules start, bend and stop where they should", () => {
  const options = { from: 1, to: 0.2, steps: 6 };
  expectClose([0, 2, 6, 9].map(linearSchedule(options)), [1, 1 - 0.8 / 3, 0.2, 0.2], 1e-12);
  expectClose([0, 2, 6, 9].map(cosineSchedule(options)), [1, 0.8, 0.2, 0.2], 1e-12);
});
