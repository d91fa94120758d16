import { describe, expect, test } from "vitest";
import {
  actionDelay,
  actuatorLoss,
  box,
  discrete,
  multiDiscrete,
  observationDelay,
  Random,
  sensorBias,
  sensorDropout,
  stressed,
} from "../src/index.js";
import { toleranceBound } from "../src/statistics/index.js";

/** Shows its count of steps twice, and notes each action. */
function clock(actionSpace = box([-2, 1], [2, 3]), members = {}) {
  let time = 0;
  const applied = [];
  return {
    observationSpace: box([0, 0], [99, 99]),
    actionSpace,
    random: new Random(1),
    applied,
    state: { get: () => Float64Array.of(time), set: ([next]) => (time = next) },
    reset() {
      time = 0;
      return [0, 0];
    },
    step(action) {
      applied.push(typeof action === "number" ? action : [...action]);
      return { observation: [++time, time], reward: time, terminated: false, truncated: false };
    },
    ...members,
  };
}

function play(env, actions) {
  return [env.reset(), ...actions.map((action) => env.step(action).observation)].map((row) => [
    ...row,
  ]);
}
const idle = (steps) => Array(steps).fill([0, 1]);

describe("an action delay", () => {
  test("rests until the first action arrives, in every episode", () => {
    const env = clock();
    const delayed = actionDelay(env, 2);
    const actions = [1, 2, -1, -2].map((x) => [x, 3]);
    play(delayed, actions);
    play(delayed, actions);
    const episode = [...idle(2), ...actions.slice(0, 2)];
    expect(env.applied).toEqual([...episode, ...episode]);
  });

  test("repeats the first choice until the second arrives", () => {
    const env = clock(discrete(5));
    play(actionDelay(env, 2), [4, 1, 2, 3, 0]);
    expect(env.applied).toEqual([4, 4, 4, 1, 2]);
  });

  test.each([
    [discrete(3), [1, 0, 1], [0, 1, 2, 0], [0, 0, 2, 2]],
    [
      multiDiscrete([2, 2]),
      [1, 1, 1, 0],
      [
        [0, 0],
        [1, 1],
        [1, 0],
      ],
      [
        [0, 0],
        [0, 0],
        [1, 0],
      ],
    ],
  ])("never applies a masked action of %j", (space, mask, chosen, applied) => {
    const env = clock(space, { actionMask: () => Uint8Array.from(mask) });
    play(actionDelay(env, 1), chosen);
    expect(env.applied).toEqual(applied);
  });
});

test("an observation delay draws from its whole range, and leaves rewards alone", () => {
  const env = observationDelay(clock(), [1, 3]);
  const seen = Array.from({ length: 40 }, () =>
    play(env, idle(4))
      .map(([time]) => time)
      .join(""),
  );
  expect(new Set(seen)).toEqual(new Set(["00123", "00012", "00001"]));
  expect(env.step([0, 1]).reward).toBe(5);
});

test("weak actuators clip first, and weaken towards the action nearest to 0", () => {
  const env = clock();
  play(actuatorLoss(env, 0.25), [[100, 3]]);
  expect(env.applied).toEqual([[1.5, 2.5]]);
});

test("a sensor bias lasts for an episode, and fills its range", () => {
  const env = sensorBias(clock(), [0.5, 0]);
  const offsets = Array.from({ length: 200 }, () => {
    const errors = play(env, idle(2)).map(([biased, time]) => biased - time);
    expect(errors[2]).toBeCloseTo(errors[0], 12);
    return errors[0];
  });
  expect(Math.min(...offsets)).toBeCloseTo(-0.5, 1);
  expect(Math.max(...offsets)).toBeCloseTo(0.5, 1);
});

test("a lost reading repeats the last, as often as stated, and a one-hot part is lost whole", () => {
  const rows = play(sensorDropout(clock(), 0.3), idle(3000));
  const lost = rows.slice(1).filter(([reading], i) => reading !== i + 1);
  expect(lost.length / 3000).toBeCloseTo(0.3, 1);
  expect(rows.slice(1).every(([reading], i) => [i + 1, rows[i][0]].includes(reading))).toBe(true);
  expect(rows.some(([a, b]) => a !== b)).toBe(true);
  const parts = [{ name: "mode", shape: [], categories: [2] }];
  const whole = clock(undefined, { observationSpace: { ...box([0, 0], [1, 1]), parts } });
  expect(play(sensorDropout(whole, 0.3), idle(50)).every(([a, b]) => a === b)).toBe(true);
});

test("under all stresses, the state resumes an episode exactly", () => {
  const stresses = {
    actionDelay: [1, 3],
    observationDelay: [1, 3],
    sensorBias: 1,
    sensorDropout: [0.2, 0.6],
    actuatorLoss: [0, 0.5],
  };
  const [first, second] = [clock(), clock()];
  const [one, other] = [first, second].map((env) => stressed(env, stresses));
  const actions = Array.from({ length: 8 }, (_, i) => [i / 4, 2]);
  play(one, actions);
  other.state.set(one.state.get());
  other.random.state = one.random.state;
  expect(actions.map((action) => other.step(action))).toEqual(
    actions.map((action) => one.step(action)),
  );
  expect(second.applied).toEqual(first.applied.slice(8));
});

test.each([
  [() => actionDelay(clock(), 1.5), /whole number from 0 to 1000.*not 1.5/],
  [() => observationDelay(clock(), [3, 1]), /or a range of two/],
  [() => sensorDropout(clock(), 2), /from 0 to 1/],
  [() => sensorBias(clock(), [1, 2, 3]), /or 2 of them/],
  [() => actuatorLoss(clock(multiDiscrete([2, 2])), 0.1), /Only continuous actions/],
])("%s is refused", (wrap, message) => {
  expect(wrap).toThrow(message);
});

describe("the tolerance bound", () => {
  const upTo = (count) => Array.from({ length: count }, (_, i) => count - i);

  // The least sample sizes of Wilks's tables for 90% at 95% confidence.
  test.each([
    [29, 1],
    [46, 2],
    [61, 3],
    [76, 4],
    [89, 5],
  ])("of %i scores is the first to have rank %i", (count, rank) => {
    expect(toleranceBound(upTo(count)).least).toBe(rank);
    expect(toleranceBound(upTo(count - 1))?.least ?? 0).toBe(rank - 1);
  });

  test.each([
    ["a heavy tail", (random) => -1 / random.uniform(), -10],
    ["a rare disaster", (random) => (random.uniform() < 0.101 ? -1e6 : 0), -1e6],
  ])("is false nearly 5%% of the time, and no more, with %s", (_, draw, quantile) => {
    const random = new Random(2);
    const wrong = Array.from({ length: 6000 }).filter(
      () => toleranceBound(Array.from({ length: 46 }, () => draw(random))).least > quantile,
    );
    // The exact rate is 4.8% at most, and its standard error here is 0.3%.
    expect(wrong.length / 6000).toBeGreaterThan(0.035);
    expect(wrong.length / 6000).toBeLessThan(0.056);
  });
});
