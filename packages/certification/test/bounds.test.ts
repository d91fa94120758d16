import { policyOf } from "@ballast-rl/agents";
import { Actor, mlpLayers, Network } from "@ballast-rl/agents/seams";
import { box, multiDiscrete, Random } from "@ballast-rl/core-mdp";
import { uniformWeights } from "@ballast-rl/nn";
import { describe, expect, test } from "vitest";
import { linearPolicy, nn, randomPolicy } from "../../../tooling/testing/policies.js";
import { actionRadius, networkBounds } from "../src/index.js";

const METHODS = ["interval", "crown-ibp", "crown"];
const boxAround = (x, radius) => ({ lower: x.sub(radius), upper: x.add(radius) });
const widthOf = ({ lower, upper }) => upper.sub(lower).mean().item();

describe.each(["relu", "tanh", "sigmoid", "elu", "silu", "softplus"])("%s", (activation) => {
  const layers = [
    { kind: "scale", activation: "identity" },
    ...mlpLayers([9, 7], activation, 3, activation),
    { kind: "clamp", low: -0.5, high: 2 },
  ];
  const networkOf = (random, size) =>
    new Network(nn, 2, layers, { random, initializer: uniformWeights(size) });

  test("no sampled point or corner escapes, from a single point to a vast box", () => {
    const random = new Random(1);
    for (const size of [0.3, 1, 4]) {
      const network = networkOf(random, size);
      for (const radius of [0, 1e-6, 1e-3, 0.1, 1, 100]) {
        nn.scope(() => {
          const [x, combinations] = [
            nn.normal([20, 2], random).mul(2),
            nn.normal([20, 2, 3], random),
          ];
          const box = boxAround(x, radius);
          const points = x
            .add(nn.normal([300, 20, 2], random).clamp(-1, 1).mul(radius))
            .clamp(box.lower, box.upper);
          const outputs = network.forward(points).output;
          for (const method of METHODS) {
            for (const [options, values] of [
              [{ method }, outputs],
              [{ method, combinations }, outputs.unsqueeze(2).mul(combinations).sum(-1)],
            ]) {
              const { lower, upper } = networkBounds(network, box, options);
              expect(
                values.sub(lower).minimum(upper.sub(values)).min().item(),
                `${method} ${size} ${radius}`,
              ).toBeGreaterThanOrEqual(0);
            }
          }
        });
      }
    }
  });

  test("over one unit, the lines hold at every point of a fine grid", () => {
    const network = new Network(nn, 1, mlpLayers([2], activation, 1));
    const ends = [-30, -3, -1.3, -0.2, 0, 0.1, 2, 20];
    const pairs = ends.flatMap((low) =>
      ends.filter((high) => high > low).map((high) => [low, high]),
    );
    nn.scope(() => {
      const [lower, upper] = nn.tensor(pairs).split(2);
      const grid = lower
        .add(upper.sub(lower).mul(nn.tensor(Array.from({ length: 501 }, (_, i) => [[i / 500]]))))
        .clamp(lower, upper);
      // f(x) − f(kx) is near 0 only through cancelling, which a wrong line cannot imitate.
      for (const k of [-1, 0.5, 1]) {
        network.parameters["0.weight"].assign([1, k]);
        network.parameters["1.weight"].assign([1, -1]);
        const [outputs, bounds] = [
          network.forward(grid).output,
          networkBounds(network, { lower, upper }),
        ];
        expect(
          outputs.sub(bounds.lower).minimum(bounds.upper.sub(outputs)).min().item(),
        ).toBeGreaterThanOrEqual(0);
      }
    });
  });

  test("CROWN is tighter than intervals, and nearly exact on a small box", () => {
    const random = new Random(2);
    const network = new Network(nn, 2, mlpLayers([16, 16], activation, 3), { random });
    nn.scope(() => {
      const x = nn.normal([20, 2], random);
      const [interval, mixed, crown] = METHODS.map((method) =>
        widthOf(networkBounds(network, boxAround(x, 0.03), { method })),
      );
      const outputs = network.forward(
        x.add(nn.normal([200, 20, 2], random).sign().mul(0.03)),
      ).output;
      expect(mixed).toBeLessThan(interval / 3);
      expect(crown).toBeLessThanOrEqual(mixed * 1.001);
      expect(crown).toBeLessThan(1.4 * widthOf({ lower: outputs.min(0), upper: outputs.max(0) }));
    });
  });

  test.each(METHODS)("the gradient of %s bounds agrees with finite differences", (method) => {
    const random = new Random(3);
    const network = new Network(nn, 2, mlpLayers([5, 4], activation, 2), {
      random,
      initializer: uniformWeights(1),
    });
    const weight = network.parameters["0.weight"];
    nn.scope(() => {
      const [box, direction] = [
        boxAround(nn.normal([3, 2], random), 0.4),
        nn.normal(weight.shape, random),
      ];
      const objective = () => networkBounds(network, box, { method }).upper.sum();
      const slope = nn.grad(objective, weight).mul(direction).sum().item();
      const start = weight.toArray();
      const [before, after] = [-1e-3, 1e-3].map((step) => {
        weight.assign(nn.tensor(start, weight.shape).add(direction.mul(step)));
        return objective().item();
      });
      expect(Math.abs((after - before) / 2e-3 - slope)).toBeLessThan(0.01 + 0.02 * Math.abs(slope));
    });
  });
});

test("a linear policy's radius is its distance to the nearest change of action", () => {
  const normalizer = { mean: Float64Array.of(0, 0), std: Float64Array.of(0.2, 0.2), clip: 100 };
  const policy = linearPolicy(
    [
      [1, 0, 0],
      [-2, 0, 0],
    ],
    "values",
    { bias: [0, 0, -3], normalizer },
  );
  const radius = (options) => actionRadius(policy, [[0.6, 0]], options)[0];
  for (const [found, exact] of [
    [radius(), 1],
    [radius({ units: "raw" }), 0.2],
    [radius({ masks: [[1, 0, 1]] }), 2],
  ]) {
    expect(found).toBeLessThan(exact);
    expect(found).toBeGreaterThan(0.98 * exact);
  }
  expect(actionRadius(policy, [[0, 0]])[0]).toBe(0);
  expect(
    actionRadius(linearPolicy([[1], [-2]], "mean"), [[0, 0]], { tolerance: 0.3 })[0],
  ).toBeCloseTo(0.1, 2);
});

test.each([["logits"], ["values"], ["mean", 0.05], ["squashed", 0.05]])(
  "no point within the radius changes the action of %s",
  (head, tolerance) => {
    const [policy, random] = [randomPolicy(head), new Random(4)];
    const { mean, std } = policy.actor.normalizer;
    const observations = Array.from({ length: 20 }, () =>
      Array.from(mean, (centre, i) => random.normal(centre, std[i])),
    );
    for (const [row, radius] of actionRadius(
      policy,
      observations,
      tolerance ? { tolerance } : {},
    ).entries()) {
      expect(radius).toBeGreaterThan(0);
      const taken = [policy.act(observations[row], random)].flat();
      for (let i = 0; i < 30; i++) {
        const moved = observations[row].map(
          (value, j) => value + radius * std[j] * Math.max(-1, Math.min(1, random.normal(0, 2))),
        );
        const changes = [policy.act(moved, random)]
          .flat()
          .map((value, j) => Math.abs(value - taken[j]));
        expect(Math.max(...changes)).toBeLessThanOrEqual(tolerance ?? 0);
      }
    }
  },
);

test.each([
  ["logits", 5],
  ["values", 6],
])("no choice of a multi-discrete action from %s changes within its radius", (head, outputs) => {
  const random = new Random(4);
  const spaces = { observationSpace: box([-9, -9], [9, 9]), actionSpace: multiDiscrete([3, 2]) };
  const spec = {
    ...spaces,
    layers: mlpLayers([], "identity", outputs),
    head,
    scalesActions: false,
  };
  const policy = policyOf(new Actor(nn, spec, undefined, { random }));
  for (const mask of [
    [1, 1, 1, 1, 1],
    [0, 1, 1, 1, 1],
    [0, 0, 0, 1, 1],
  ].map((row) => Uint8Array.from(row))) {
    for (let i = 0; i < 10; i++) {
      const [x, y] = [random.normal(), random.normal()];
      const [radius] = actionRadius(policy, [[x, y]], { masks: [mask] });
      // Of a linear policy, the bound is exact and a corner is the worst place.
      const actionsAt = (r) =>
        new Set(
          [
            [0, 0],
            [r, r],
            [r, -r],
            [-r, r],
            [-r, -r],
          ].map(([dx, dy]) => String(policy.act([x + dx, y + dy], random, mask))),
        );
      expect([actionsAt(radius).size, actionsAt(1.02 * radius).size > 1]).toEqual([1, true]);
    }
  }
});

test("a radius holds around an observation that float32 cannot represent", () => {
  const normalizer = { mean: Float64Array.of(101_325), std: Float64Array.of(1), clip: 10 };
  const policy = linearPolicy([[-1, 1]], "values", { normalizer });
  for (const pressure of [101_325.02, 101_325.03, 101_325.045]) {
    const [radius] = actionRadius(policy, [[pressure]]);
    expect([radius > 0.01, policy.act([pressure - radius], new Random(1))]).toEqual([true, 1]);
  }
});

test("what cannot be bounded is refused by name", () => {
  const { spec } = randomPolicy("logits").actor;
  const recurrent = policyOf(new Actor(nn, { ...spec, layers: [{ kind: "lstm", outputs: 3 }] }));
  expect(() => actionRadius(recurrent, [[0, 0, 0]])).toThrow(/has an LSTM/);
  const graph = {
    kind: "graph",
    outputs: 3,
    stateSize: 0,
    nodes: [{ kind: "Sin", inputs: [0] }],
    output: 2,
    state: 1,
  };
  for (const [layer, name] of [
    [graph, "branches"],
    [{ kind: "gru", outputs: 3 }, "a GRU"],
  ])
    expect(() =>
      networkBounds(new Network(nn, 3, [layer]), boxAround(nn.zeros([1, 3]), 1)),
    ).toThrow(name);
  expect(() => actionRadius(randomPolicy("mean"), [[0, 0, 0]])).toThrow(/needs a tolerance/);
  expect(() =>
    networkBounds(randomPolicy("mean").actor.network, boxAround(nn.zeros([1, 3]), -1)),
  ).toThrow(/nowhere above/);
});
