import { describe, expect, test } from "vitest";
import {
  actionNoise,
  actionRepeat,
  box,
  discrete,
  frameStack,
  InputError,
  observationNoise,
  Random,
  randomActions,
  randomParameters,
  spaceContains,
  timeLimit,
} from "../src/index.js";

/** A point that its actions push about. A class, so that a wrapper that loses `this` fails. */
class Drifter {
  observationSpace = box([-1e6, -1e6], [1e6, 1e6]);
  actionSpace = box([-1, -1], [1, 1]);
  parameterRanges = { gain: [1, 3], wind: [-1, 0] };
  returnRange = [0, 100];
  closed = false;
  #at = [0, 0];
  #values = { gain: 1, wind: 0 };
  state = {
    get: () => Float64Array.from(this.#at),
    set: (state) => {
      if (state.length !== 2) throw new InputError(`A point has 2 numbers, not ${state.length}.`);
      this.#at = [...state];
    },
  };
  parameters = {
    get: () => ({ ...this.#values }),
    set: (changes) => {
      if (changes.gain <= 0) throw new InputError("gain must be positive.");
      Object.assign(this.#values, changes);
    },
  };

  constructor(seed = 1) {
    this.random = new Random(seed);
  }

  reset() {
    this.#at = [this.random.uniform(), 0];
    return this.#at;
  }

  step(action) {
    const { gain, wind } = this.#values;
    this.#at = this.#at.map((x, i) => x + gain * action[i] + wind);
    const [observation, cost] = [this.#at, this.#at[1]];
    return {
      observation,
      reward: 2,
      terminated: cost >= 10,
      truncated: false,
      cost,
      taken: [...action],
    };
  }

  close() {
    this.closed = true;
  }
}

/** Observes the action that it was given. */
function echo(mask = undefined) {
  return {
    observationSpace: discrete(4),
    actionSpace: discrete(4),
    random: new Random(1),
    actionMask: mask && (() => Uint8Array.from(mask)),
    reset: () => 0,
    step: (action) => ({ observation: action, reward: 1, terminated: false, truncated: false }),
  };
}

const times = (count, draw) => Array.from({ length: count }, draw);
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

/** Some actions leave the box, as an unclipped Gaussian policy's do. */
function play(env, steps) {
  return times(steps, (_, i) => {
    const step = env.step([1.5 * Math.sin(i), 0.75]);
    const first = step.terminated || step.truncated ? [...env.reset()] : undefined;
    return { ...step, observation: [...step.observation], first };
  });
}

function expectGaussians(pairs, means, deviations) {
  const scores = pairs.map((pair) => pair.map((x, i) => (x - means[i]) / deviations[i]));
  for (const i of [0, 1]) {
    expect(mean(scores.map((z) => z[i]))).toBeCloseTo(0, 1);
    expect(Math.sqrt(mean(scores.map((z) => z[i] ** 2)))).toBeCloseTo(1, 1);
  }
  expect(mean(scores.map(([x, y]) => x * y))).toBeCloseTo(0, 1);
}

describe.each([
  ["observationNoise", observationNoise, 0, 0.1],
  ["actionNoise", actionNoise, 0, 0.1],
  ["randomActions", randomActions, 0, 0.5],
  ["randomParameters", randomParameters, { gain: [1, 1] }, undefined],
  ["frameStack", frameStack, 1, 3],
  ["actionRepeat", actionRepeat, 1, 2],
  ["timeLimit", timeLimit, 1000, 7],
])("%s", (_, wrap, off, on) => {
  function run(env) {
    return [[...env.reset()], play(env, 60), env.random.state];
  }

  test("equals the plain run when turned off, and differs when on", () => {
    expect(run(wrap(new Drifter(), off))).toEqual(run(new Drifter()));
    expect(run(wrap(new Drifter(), on))[1]).not.toEqual(run(new Drifter())[1]);
  });

  test("resumes from state, random state and parameters", () => {
    const [original, copy] = [wrap(new Drifter(1), on), wrap(new Drifter(2), on)];
    original.reset();
    play(original, 3);
    copy.parameters.set(original.parameters.get());
    copy.state.set(original.state.get());
    copy.random.state = original.random.state;
    expect(play(copy, 60)).toEqual(play(original, 60));
  });

  test("passes on costs, extra fields, ranges and closing", () => {
    const inner = new Drifter();
    const env = wrap(inner, on);
    expect(spaceContains(env.observationSpace, env.reset())).toBe(true);
    expect(env.step([0, 0])).toMatchObject({ cost: expect.any(Number), taken: expect.any(Array) });
    expect(env.parameterRanges).toEqual(inner.parameterRanges);
    expect(env.returnRange).toEqual(wrap === timeLimit ? undefined : [0, 100]);
    env.close();
    expect(inner.closed).toBe(true);
  });
});

test("observation noise is fresh and independent in each dimension, and spares the state", () => {
  const env = observationNoise(new Drifter(), [0.1, 3]);
  const first = env.reset();
  const truth = [...env.state.get()];
  expect(first).not.toEqual(truth);
  expectGaussians(
    times(6000, () => env.step([0, 0]).observation),
    truth,
    [0.1, 3],
  );
  expect([...env.state.get()]).toEqual(truth);
  expect(observationNoise(new Drifter(), [0, 1]).observationSpace).toEqual(
    box([-1e6, -Infinity], [1e6, Infinity]),
  );
});

test("action noise has its mean and deviation, is clipped, and leaves the caller's array", () => {
  const env = actionNoise(new Drifter(), [0.05, 0.1], { mean: [0.3, -0.2] });
  const action = [0.1, 0];
  expectGaussians(
    times(6000, () => env.step(action).taken),
    [0.4, -0.2],
    [0.05, 0.1],
  );
  expect(action).toEqual([0.1, 0]);
  expect(actionNoise(new Drifter(), 0, { mean: [5, -5] }).step(action).taken).toEqual([1, -1]);
});

test.each([
  [undefined, [0.1, 0.7, 0.1, 0.1]],
  [
    [0, 1, 0, 1],
    [0, 0.8, 0, 0.2],
  ],
])("random actions under the mask %j come with the shares %j", (mask, shares) => {
  const env = randomActions(echo(mask), 0.4);
  const taken = times(10_000, () => env.step(1).observation);
  shares.forEach((share, action) => {
    const found = mean(taken.map((other) => Number(other === action)));
    expect(Math.abs(found - share)).toBeLessThanOrEqual(share && 0.015);
  });
  expect(env.actionMask?.()).toEqual(mask && Uint8Array.from(mask));
});

test("parameters are drawn uniformly at each reset, and the others stay", () => {
  const env = randomParameters(new Drifter(), { gain: [2, 4] });
  expect(env.parameters.get()).toEqual({ gain: 1, wind: 0 });
  const draws = times(4000, () => env.reset() && env.parameters.get());
  expect(draws.every(({ gain, wind }) => gain >= 2 && gain < 4 && wind === 0)).toBe(true);
  expect(mean(draws.map(({ gain }) => Number(gain < 2.5)))).toBeCloseTo(0.25, 1);
  expect(env.step([0, 1]).observation[1]).toBe(draws.at(-1).gain);
});

test("one setting of a list does not linger into the next", () => {
  const env = randomParameters(new Drifter(), [{ gain: 2 }, { wind: -1 }]);
  const seen = new Set(times(50, () => env.reset() && Object.values(env.parameters.get()).join()));
  expect(seen).toEqual(new Set(["2,0", "1,-1"]));
});

test("frames are stacked oldest first, and never across episodes", () => {
  const env = frameStack(new Drifter(), 3);
  const heights = (stack) => [stack[1], stack[3], stack[5]];
  const stacks = [env.reset(), ...times(3, () => env.step([0, 1]).observation), env.reset()];
  expect(stacks.map(heights).join(" ")).toBe("0,0,0 0,0,1 0,1,2 1,2,3 0,0,0");
});

test("a stack of noisy frames keeps each frame's draw", () => {
  const env = frameStack(observationNoise(new Drifter(), 1), 2);
  env.reset();
  const [before, after] = times(2, () => env.step([0, 0]).observation);
  expect(after.slice(0, 2)).toEqual(before.slice(2));
});

test("a repeat adds rewards, adds or averages costs, and stops with the episode", () => {
  const outcomes = (env, count) => {
    env.reset();
    return times(count, () => env.step([0, 1])).map(({ reward, cost }) => [reward, cost]);
  };
  expect(outcomes(actionRepeat(new Drifter(), 4), 3).join(" ")).toBe("8,10 8,26 4,19");
  const short = actionRepeat(timeLimit(new Drifter(), 6), 4, { cost: "mean" });
  expect(outcomes(short, 2).join(" ")).toBe("8,2.5 4,5.5");
  expect(actionRepeat(echo(), 3).step(1)).not.toHaveProperty("cost");
});

test("a repeat lets go of an action that is no longer available", () => {
  expect(actionRepeat(echo([1, 0, 1, 1]), 3).step(1).reward).toBe(1);
  expect(actionRepeat(echo([1, 0, 1, 1]), 3).step(2).reward).toBe(3);
});

test("a time limit truncates, and does not terminate", () => {
  const env = timeLimit(echo(), 2);
  const flags = () =>
    env.reset() +
    times(2, () => env.step(0))
      .map((s) => [s.terminated, s.truncated])
      .join(" ");
  expect([flags(), flags()]).toEqual(times(2, () => "0false,false false,true"));
  expect(env.state).toBeUndefined();
});

test.each([
  [() => observationNoise(echo(), 1), /needs observations that are vectors/],
  [() => observationNoise(new Drifter(), -1), /deviation must be 0 or more, not -1/],
  [() => observationNoise(new Drifter(), [1, 2, 3]), /an array of 2, not \[1, 2, 3\]/],
  [() => actionNoise(echo(), 1), /needs continuous actions/],
  [() => actionNoise(new Drifter(), 1, { mean: Number.NaN }), /mean must be a finite number/],
  [() => actionNoise(new Drifter(), 1).step([0]), /array of 2 finite numbers, not \[0\]/],
  [() => randomActions(echo(), 1.5), /from 0 to 1, not 1.5/],
  [() => randomActions(echo(), 1).step(4), /from 0 to 3, not 4/],
  [() => randomParameters(echo()), /no parameters/],
  [() => randomParameters(new Drifter(), []), /Name a parameter/],
  [() => randomParameters(new Drifter(), { gian: [1, 2] }), /"gian".*gain, wind/],
  [() => randomParameters(new Drifter(), { gain: [2, 1] }), /range of gain.*\[2, 1\]/],
  [() => randomParameters(new Drifter(), { gain: [0, 1] }), /gain must be positive/],
  [() => frameStack(echo(), 2), /frame stack needs/],
  [() => frameStack(new Drifter(), 0), /frames must be a positive whole number, not 0/],
  [() => actionRepeat(echo(), 1.5), /repeats must be a positive whole number, not 1.5/],
  [() => actionRepeat(echo(), 2, { cost: "max" }), /one of sum, mean/],
  [() => timeLimit(new Drifter(), 5).state.set([1, 2]), /not 1\. .*takes the last 1 of the 2/],
  [() => timeLimit(new Drifter(), 5).state.set([1, 2, Number.NaN]), /ends in \[NaN\]/],
])("bad input %# is refused", (call, message) => {
  expect(call).toThrow(InputError);
  expect(call).toThrow(message);
});
