import { flatten } from "@ballast-rl/nn";
import { expect } from "vitest";
import { tabulate, total } from "./reference.js";
import { expectClose } from "./runtimes.js";

/** 1, and lengths on each side of every vector and tile width. */
const LENGTHS = [1, 1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 33];

export const oneOf = (random, list) => list[random.integer(list.length)];
export const randomLength = (random) => oneOf(random, LENGTHS);

export function randomShape(random, rank = 1 + random.integer(3)) {
  const shape = Array.from({ length: rank }, () => randomLength(random));
  return shape.reduce((size, length) => size * length, 1) <= 400
    ? shape
    : randomShape(random, rank);
}

export const randomArray = (random, shape, draw = () => random.normal()) =>
  tabulate(shape, () => Math.fround(draw()));
export const tensorOf = (nn, { data, shape }) => nn.tensor(data, shape);
export const arrayOf = (tensor) => ({ shape: tensor.shape, data: Array.from(tensor.toArray()) });

const dot = (a, b) => total(a.data.map((value, i) => value * b.data[i]));
const moved = (arrays, directions, by) =>
  arrays.map(({ shape, data }, k) => ({
    shape,
    data: data.map((value, i) => value + by * (directions[k]?.data[i] ?? 0)),
  }));

/**
 * Checks an operation's values against a float64 reference, and its first and second derivatives
 * against that reference's central differences along random directions.
 */
export function expectDerivatives(nn, random, { inputs, ours, reference, secondOrder = true }) {
  const arrays = inputs.map(arrayOf);
  const label = `shapes ${JSON.stringify(arrays.map(({ shape }) => shape))}`;
  const expected = reference(...arrays);
  const actual = ours(...inputs);
  expect(actual.shape, label).toEqual(expected.shape);
  expectClose(actual, expected.data, 1e-5, label);

  // The square gives even a linear operation a second derivative to get wrong.
  const weights = randomArray(random, expected.shape);
  const loss = () => {
    const y = ours(...inputs);
    // Naming each input lets its gradient be asked for, even where that is 0.
    const nothing = flatten(inputs).square().sum().mul(0);
    return y.add(y.square().mul(0.1)).mul(tensorOf(nn, weights)).sum().add(nothing);
  };
  const referenceLoss = (point) =>
    dot(weights, { data: reference(...point).data.map((y) => y + 0.1 * y * y) });
  const slope = (point, directions, h) =>
    (referenceLoss(moved(point, directions, h)) - referenceLoss(moved(point, directions, -h))) /
    (2 * h);
  const expectAlong = (gradients, directions, difference, what) => {
    const terms = directions.flatMap((direction, k) =>
      arrayOf(gradients[k]).data.map((g, i) => g * direction.data[i]),
    );
    const tolerance = 2e-4 * (1 + Math.sqrt(total(terms.map((term) => term * term))));
    expect(Math.abs(total(terms) - difference), `${what}, ${label}`).toBeLessThan(tolerance);
  };
  const randomDirections = () => arrays.map(({ shape }) => randomArray(random, shape));

  const gradients = nn.grad(loss, inputs);
  expect(gradients.map(({ shape }) => shape)).toEqual(arrays.map(({ shape }) => shape));
  for (const k of inputs.keys()) {
    const direction = randomArray(random, arrays[k].shape);
    const difference = slope(arrays, { [k]: direction }, 1e-7);
    expectAlong([gradients[k]], [direction], difference, `gradient ${k}`);
    // Asked for alone, it takes the paths that skip the other inputs.
    expectClose(
      nn.grad(loss, inputs[k]),
      gradients[k].toArray(),
      1e-5,
      `gradient ${k} alone, ${label}`,
    );
  }
  if (!secondOrder) return;

  const [u, v] = [randomDirections(), randomDirections()];
  const alongU = () =>
    nn
      .grad(loss, inputs)
      .map((g, k) => g.mul(tensorOf(nn, u[k])).sum())
      .reduce((a, b) => a.add(b));
  const h = 1e-5;
  const bend = (slope(moved(arrays, v, h), u, h) - slope(moved(arrays, v, -h), u, h)) / (2 * h);
  expectAlong(nn.grad(alongU, inputs), v, bend, "second derivative");
}
