import { Random } from "@ballast-rl/core-mdp";
import { Adam, flatten, Gru, hessianVectorProduct, mlp } from "@ballast-rl/nn";
import { expect, test } from "vitest";
import { expectClose, nn, values } from "./runtimes.js";

test("gradients are arranged as their inputs are, with zeros for one that is unused", () => {
  const [a, b] = [nn.tensor([1, 2]), nn.tensor(3)];
  const { value, gradient } = nn.valueAndGrad(
    () => ({ loss: a.square().sum(), doubled: a.mul(2) }),
    { a, b },
  );
  expect([value.loss, value.doubled, gradient.a, gradient.b].map(values)).toEqual([
    [5],
    [2, 4],
    [2, 4],
    [0],
  ]);
  expect(nn.grad(() => a.mul(b).sum(), [b, a, b]).map(values)).toEqual([[3], [3, 3], [3]]);
  expect(nn.grad(() => b, b).item()).toBe(1);
});

test("detach stops a gradient", () => {
  const x = nn.tensor(3);
  expect(nn.grad(() => x.mul(x.detach()), x).item()).toBe(3);
});

test("an attack inside noGrad is a constant to the loss around it, and keeps no memory", () => {
  const random = new Random(1);
  const gru = new Gru(nn, { inputs: 2, outputs: 3, random });
  const x = nn.normal([4, 1, 2], random);
  const output = (input) => gru.forward(input).output.sum();
  const attack = () => x.add(nn.grad(() => output(x), x));
  const attacked = attack();
  function loss() {
    const { used } = nn.memory;
    const input = nn.noGrad(attack);
    expect(nn.memory.used - used).toBe(64);
    return output(input);
  }
  const [inside, outside] = [loss, () => output(attacked)].map((objective) =>
    values(flatten(nn.grad(objective, gru.parameters))),
  );
  expect(inside).toEqual(outside);
});

test("a gradient that many paths share survives until the last has used it", () => {
  const x = nn.tensor([1, 2]);
  const gradient = nn.grad(() => {
    const [square, cube] = [x.square(), x.pow(3)];
    const sum = square.add(cube).reshape([2, 1]).reshape([2]);
    return sum.add(sum).add(square).add(x).sum();
  }, x);
  expect(values(gradient)).toEqual([13, 37]);
});

test("gradients nest to any depth, without confusing their levels", () => {
  const derivative = (f) => (x) => nn.grad(() => f(x), x);
  expect(derivative(derivative(derivative((x) => x.pow(4))))(nn.tensor(2)).item()).toBe(48);
  // d/dx [x · d/dy (x + y)] is 1. Mixing up the two levels gives 2.
  expect(
    derivative((x) => x.mul(derivative((y) => x.add(y))(nn.tensor(1))))(nn.tensor(1)).item(),
  ).toBe(1);
  const x = nn.tensor([1, 2]);
  expect(values(hessianVectorProduct(() => x.pow(3).sum(), x, x))).toEqual([6, 24]);
  expect(values(hessianVectorProduct(() => x.sum(), x, x))).toEqual([0, 0]);
});

test("a scope inside an objective keeps what the gradient needs, and frees the rest", () => {
  const x = nn.tensor(2);
  const gradient = nn.grad(() => {
    const { used } = nn.memory;
    nn.scope(() => void nn.ones([1000]).exp());
    expect(nn.memory.used).toBe(used);
    return nn.scope(() => x.mul(3).square().log());
  }, x);
  expect(gradient.item()).toBeCloseTo(1, 6);
});

test("an objective that throws leaves nothing behind", () => {
  const x = nn.tensor(2);
  const { used } = nn.memory;
  expect(() => nn.grad(() => nn.grad(() => x.square().reshape([7]), x), x)).toThrow(/reshape/);
  expect(nn.memory.used).toBe(used);
  expect(nn.grad(() => x.square(), x).item()).toBe(4);
});

test("a variable cannot change under a gradient, and its views do not follow it", () => {
  const weight = nn.variable([1, 2]);
  const views = [weight.detach(), weight.reshape([2]), weight.broadcastTo([2]), weight.sum([])];
  weight.assign([3, 4]);
  expect(views.map(values)).toEqual(Array(4).fill([1, 2]));
  const meddle = () => {
    const loss = weight.mul(weight).sum();
    weight.assign([0, 0]);
    return loss;
  };
  expect(() => nn.grad(meddle, weight)).toThrow(/cannot change while a gradient/);
  expect(values(weight)).toEqual([3, 4]);
});

test("a penalty on critics' gradients in their actions trains them apart, as in EDAC", () => {
  const random = new Random(1);
  const critics = mlp(nn, {
    members: 2,
    inputs: 3,
    hidden: [16, 16],
    outputs: 1,
    layerNorm: true,
    random,
  });
  const actions = nn.normal([8, 3], random).broadcastTo([2, 8, 3]);
  const adam = new Adam(critics.parameters, { learningRate: 0.01 });
  function similarity() {
    const slopes = nn.grad(() => critics.forward(actions).sum(), actions);
    const unit = slopes.div(slopes.norm(-1, { keepDims: true }).add(1e-10));
    return unit.select(0, 0).mul(unit.select(0, 1)).sum(-1).mean();
  }
  const losses = Array.from({ length: 150 }, () => adam.minimize(similarity));
  expect(losses[0]).toBeGreaterThan(-0.5);
  expectClose(losses.slice(-1), [-1], 0.05);
});
