import { box, Random } from "@ballast-rl/core-mdp";
import { encodeTensors } from "@ballast-rl/nn";
import { expect, test } from "vitest";
import { TERMINATIONS } from "../src/dynamics/termination.js";
import {
  datasetOf,
  decodeDynamics,
  encodeDynamics,
  guessTermination,
  mobile,
  mopo,
} from "../src/index.js";
import { listOf, modelOf, nn, SLIDER, sliderData, trained } from "./tasks.js";

const at = (dynamics) => dynamics.predict(nn.tensor([[1030, 7]]), nn.tensor([[7.5, 3]]));
const dynamics = await modelOf(sliderData(1, 400, 3), { members: 4, maxEpochs: 8 });

test("it learns the mean and the noise in the data's own units", () => {
  const [mean, std] = Object.values(at(dynamics)).map((part) => listOf(part.mean([0, 1])));
  expect(Math.abs(mean[0] - 1040)).toBeLessThan(1);
  expect(Math.abs(mean[2] / -4000 - 1)).toBeLessThan(0.05);
  expect(Math.abs(std[0] / 3 - 1)).toBeLessThan(0.25);
  expect([mean[1], std[1]]).toEqual([7, 0]);
});

test("the elites are the members at their best held-out errors", async () => {
  let errors = [];
  const onEpoch = (_, latest) => {
    errors = latest;
  };
  const elites = await modelOf(SLIDER, { members: 5, elites: 2, onEpoch });
  expect(elites.heldOutErrors).toEqual(errors.toSorted((a, b) => a - b).slice(0, 2));
});

test("it stops once no member improves, or when it is told to", async () => {
  const epochs = [];
  await modelOf(SLIDER, {
    learningRate: 1e-12,
    patience: 2,
    maxEpochs: 9,
    onEpoch: (epoch) => epochs.push(epoch),
  });
  expect(epochs).toEqual([1, 2, 3]);
  await expect(modelOf(SLIDER, { signal: AbortSignal.abort("enough") })).rejects.toBe("enough");
});

test("a saved model predicts the same bits, and other files are refused", () => {
  const bytes = encodeDynamics(dynamics);
  const read = decodeDynamics(nn, bytes);
  expect(Object.values(at(read)).map(listOf)).toEqual(Object.values(at(dynamics)).map(listOf));
  expect(read.heldOutErrors).toEqual(dynamics.heldOutErrors);
  const x = nn.tensor([1]);
  expect(() => decodeDynamics(nn, bytes.subarray(0, -8))).toThrow(/cut short/);
  expect(() => decodeDynamics(nn, encodeTensors({ x }))).toThrow(/not a dynamics model/);
  expect(() => decodeDynamics(nn, encodeTensors({ x }, { "ballast.dynamics": "1" }))).toThrow(
    /damaged/,
  );
  expect(() => decodeDynamics(nn, encodeTensors({ x }, { "ballast.dynamics": "2" }))).toThrow(
    /later release/,
  );
});

test("a Hopper ends when it is low, tilted, or fast in either direction", () => {
  const hoppers = [
    [1.2, 0, 5],
    [0.5, 0, 5],
    [1.2, -0.3, 5],
    [1.2, 0, -200],
    [Number.NaN, 0, 5],
  ];
  expect(hoppers.map(TERMINATIONS.hopper)).toEqual([false, true, true, true, true]);
});

test.each([true, false])("a rule is guessed from the endings, logged (%s) or not", (logged) => {
  const fall = (drift) => ({
    observations: [3, 2, 1].map((height) => [drift * height, height]),
    actions: [0, 0, 0],
    rewards: [1, 1, 1],
    final: logged ? [0, 0] : undefined,
    terminated: true,
  });
  const { rule, description } = guessTermination(datasetOf([fall(1), fall(-1)]));
  expect(description).toMatch(/entry 1 is below 0.5, a guess that explains 2 of the 2/);
  expect(
    [
      [0, 0.4],
      [0, 0.6],
      [50, 9],
    ].map(rule),
  ).toEqual([true, false, false]);
  const named = (env) => guessTermination(datasetOf([fall(1)], { origin: { env } })).rule;
  // The log goes on where a Hopper would have fallen, so that rule cannot be its own.
  expect([
    named("HalfCheetah-v5") === TERMINATIONS.halfcheetah,
    named("Hopper-v5") === TERMINATIONS.hopper,
  ]).toEqual([true, false]);
});

test("a rollout stops where the task ends", () => {
  const stored = (termination) => {
    const options = {
      hidden: [4],
      rolloutStarts: 600,
      rolloutLength: 3,
      dynamics,
      termination,
      random: new Random(1),
    };
    return trained(mopo(nn, SLIDER, options), 1).state.get();
  };
  expect(stored("none")["updater/buffer/added"][0]).toBe(1800);
  const ended = stored(() => true);
  expect([...ended["updater/buffer/continues.values"]]).toEqual(Array(600).fill(0));
});

test("a model that does not suit the method or the data is refused", async () => {
  const random = new Random(1);
  const single = await modelOf(SLIDER, { elites: 1, noisy: false, maxEpochs: 1 });
  expect(() => mopo(nn, SLIDER, { dynamics: single, random })).toThrow(/needs a noisy/);
  expect(() => mobile(nn, SLIDER, { dynamics: single, random })).toThrow(/at least 2 elites/);
  expect(() => mopo(nn, SLIDER, { random })).toThrow(/dynamics is required/);
  const other = datasetOf(
    [{ observations: [[0]], actions: [[0]], rewards: [0], terminated: true }],
    { actionSpace: box([0], [1]) },
  );
  expect(() => mopo(nn, other, { dynamics, random })).toThrow(/of another task/);
  await expect(modelOf(other)).rejects.toThrow(/at least 10 steps/);
});

test("it learns the reward of a crash whose outcome was not logged, and no false successor", async () => {
  const crash = {
    observations: [[0], [1], [2]],
    actions: [[0.5], [0.5], [0.5]],
    rewards: [1, 1, -100],
    terminated: true,
  };
  const model = await modelOf(datasetOf(Array(30).fill(crash)), { noisy: false });
  expect(listOf(model.predict(nn.tensor([[2]]), nn.tensor([[0.5]])).mean.mean([0, 1]))).toEqual([
    3,
    expect.closeTo(-100, -1),
  ]);
});

/** A ball that barely moves, but for a few narrow places at which it is thrown forward. */
function impactData() {
  const random = new Random(1);
  const step = () => {
    const [position, push] = [random.uniform(-1, 1), random.uniform(-1, 1)];
    const impact = Math.max(0, Math.cos(12 * position) - 0.5);
    return {
      observations: [[position]],
      actions: [[push]],
      rewards: [push],
      final: [position + (position > 0 ? impact : 0) + 0.01 * push],
      terminated: false,
    };
  };
  return datasetOf(Array.from({ length: 2000 }, step), { actionSpace: box([-1], [1]) });
}

test("weighted by their variance, it learns impacts that the likelihood takes for noise", async () => {
  const errorsAt = async (variancePower) =>
    (await modelOf(impactData(), { variancePower, maxEpochs: 10, patience: 10 })).heldOutErrors;
  expect(Math.min(...(await errorsAt(0)))).toBeGreaterThan(0.3);
  expect(Math.max(...(await errorsAt(1)))).toBeLessThan(0.2);
});

test("that weighting still finds the true noise", async () => {
  const options = { variancePower: 0.5, annealed: true, maxEpochs: 8 };
  const { std } = at(await modelOf(sliderData(1, 400, 3), options));
  expect(Math.abs(listOf(std.mean([0, 1]))[0] / 3 - 1)).toBeLessThan(0.25);
});

test("annealing settles a learning rate that is too large to stay at", async () => {
  const errorsWith = async (annealed) =>
    (await modelOf(SLIDER, { noisy: false, learningRate: 0.1, maxEpochs: 4, annealed }))
      .heldOutErrors;
  expect(Math.max(...(await errorsWith(true)))).toBeLessThan((await errorsWith(false))[0] / 2);
});
