import {
  box,
  defineMethod,
  discrete,
  Random,
  resolveMethod,
  timeLimit,
  trainMethod,
} from "@ballast-rl/core-mdp";
import { expect, test } from "vitest";
import { dials } from "../../agents/test/tasks.js";
import * as library from "../src/index.js";
import { collect, offlinePresetFor, readDataset } from "../src/index.js";
import * as methods from "../src/methods.js";
import {
  modelBasedOptions,
  modelBasedPreset,
  modelBasedSac,
  modelBasedSource,
} from "../src/seams.js";
import { requireKnownEndings, withLoggedLimit } from "../src/source/logged-limit.js";
import { requireKnownActions, withStatedActions } from "../src/source/stated-actions.js";
import { choiceData, modelOf, nn, SLIDER, trained, weightsOf } from "./tasks.js";

const { bcMethod, cqlMethod, mopoMethod } = methods;
const dynamics = await modelOf(SLIDER);
const QUICK = { steps: 2, options: { estimateSteps: 0, rolloutStarts: 8 } };
const makeEnv = (random) =>
  timeLimit(
    {
      observationSpace: box([-Infinity, -Infinity], [Infinity, Infinity]),
      actionSpace: box([0, 0], [10, 10]),
      random,
      reset: () => [1000, 7],
      step: () => ({ observation: [1000, 7], reward: 1, terminated: false, truncated: false }),
    },
    5,
  );

test.each(Object.entries(methods))(
  "%s and its plain function have one preset",
  async (exported, method) => {
    const resolved = await resolveMethod(
      method,
      { data: SLIDER, dynamics },
      { options: { estimateSteps: 0 } },
    );
    expect(resolved.steps).toBe(offlinePresetFor(method.name, SLIDER).steps);
    const model = method.learnsFrom === modelBasedSource && { dynamics };
    const random = new Random(1).split("learner");
    const plain = { ...library }[exported.replace("Method", "")](nn, SLIDER, { ...model, random });
    const { learner } = await resolved.start(new Random(1));
    const steps = method.name === "morel" ? 0 : 2;
    expect(weightsOf(trained(plain, steps))).toEqual(weightsOf(trained(learner, steps)));
  },
);

test("a preset's schedules stretch to the steps that were chosen", async () => {
  const { options } = await resolveMethod(methods.rrpiMethod, SLIDER, { steps: 10_000 });
  expect(options).toMatchObject({
    preset: "small",
    decaySteps: 10_000,
    referenceRate: 0.002,
    modelMaxEpochs: 20,
  });
});

test("an environment only evaluates, within episodeLimit", async () => {
  const options = { estimateSteps: 0, episodeLimit: 3 };
  const alone = await trainMethod(bcMethod, SLIDER, { steps: 2, options });
  const tested = await trainMethod(bcMethod, { data: SLIDER, makeEnv }, { steps: 2, options });
  expect([alone.finalReturn, tested.finalReturn]).toEqual([null, 3]);
  expect(weightsOf({ policy: () => tested.policy })).toEqual(
    weightsOf({ policy: () => alone.policy }),
  );
});

test("a method of one's own, on the public seams, equals MOPO without a penalty", async () => {
  const trusting = defineMethod({
    name: "trusting",
    description: "Model-based SAC without a penalty",
    learnsFrom: modelBasedSource,
    options: modelBasedOptions,
    preset: modelBasedPreset({ penalty: 0 }, { penalty: 0 }),
    create:
      ({ nn, data, random }, settings) =>
      (model) =>
        modelBasedSac("Trusting", nn, data, { ...settings, ...model, random }, { entropy: true }),
  });
  const weightsBy = async (method, more) => {
    const { policy } = await trainMethod(
      method,
      { data: SLIDER, dynamics },
      { ...QUICK, options: { ...QUICK.options, ...more } },
    );
    return weightsOf({ policy: () => policy });
  };
  expect(await weightsBy(trusting)).toEqual(await weightsBy(mopoMethod, { penalty: 0 }));
  expect(await weightsBy(trusting)).not.toEqual(await weightsBy(mopoMethod, { penalty: 50 }));
});

test("a termination rule of one's own is checked against the data", async () => {
  const { task } = await resolveMethod(mopoMethod, { data: SLIDER, termination: () => true });
  expect(task.notes.at(-1)).toMatch(/by your rule, which would have cut off 100%/);
});

test.each([
  [
    mopoMethod,
    choiceData(5, () => ({ state: 0, action: 1, reward: 1 })),
    {},
    /needs continuous actions/,
  ],
  [
    cqlMethod,
    { data: choiceData(5, () => ({ state: 0, action: 1, reward: 1 })), makeEnv },
    {},
    /does not fit the environment/,
  ],
  [mopoMethod, SLIDER, { options: { dynamics: "model.safetensors" } }, /Pass the model itself/],
  [mopoMethod, SLIDER, { options: { termination: "hoper" } }, /one of none, hopper.*"hoper"/],
  [mopoMethod, SLIDER, { signal: AbortSignal.abort(new Error("stopped")) }, /stopped/],
  [cqlMethod, SLIDER, { options: { preset: "huge" } }, /small, large, paper/],
  [cqlMethod, "log.csv", {}, /takes a data set/],
])("bad input is refused: %#", async (method, input, options, message) => {
  await expect(trainMethod(method, input, options)).rejects.toThrow(message);
});

test("collect logs a given policy, and refuses a quality beside it", async () => {
  const policy = { kind: "stationary", randomized: false, act: () => [1, 2] };
  expect([...(await collect(makeEnv, { policy, steps: 1 })).actions]).toEqual(
    Array(5).fill([1, 2]).flat(),
  );
  await expect(collect(makeEnv, { policy, quality: "expert" })).rejects.toThrow(/not both/);
});

const logOf = (...actions) =>
  readDataset(["obs,action,reward", ...actions.map((action) => `0,${action},0`)].join("\n"));

test.each([[[-1, 0, 1]], [[1, 2, 3]]])(
  "the actions %j need their space stated",
  async (actions) => {
    const data = await logOf(...actions);
    expect(() => requireKnownActions(data)).toThrow(/actionCount=N, such as 3/);
    const stated = withStatedActions(data, { actionCount: 3 });
    expect([stated.actionSpace, [...stated.actions]]).toEqual([discrete(3), [0, 1, 2]]);
    expect(stated.origin.choices.starts).toEqual([actions[0]]);
    expect([...withStatedActions(stated, { actionBounds: [-3, 3] }).actions]).toEqual(actions);
  },
);

test("done at the longest length may be a time limit, and the user says whether it is", async () => {
  const rows = [2, 2, 1, 2].flatMap((length) => ["0,0,0,0", "0,0,0,1"].slice(-length));
  const read = (flag) => readDataset([`obs,action,reward,${flag}`, ...rows].join("\n"));
  const data = await read("done");
  expect(() => requireKnownEndings(data)).toThrow(/3 episodes.*loggedLimit=2.*loggedLimit=0/);
  const [cut, ended] = [2, 0].map((limit) => withLoggedLimit(data, limit));
  expect([[...cut.terminated], [...ended.terminated]]).toEqual([
    [0, 0, 1, 0],
    [1, 1, 1, 1],
  ]);
  for (const known of [cut, ended, await read("terminated")])
    expect(() => requireKnownEndings(known)).not.toThrow();
  expect(() => withLoggedLimit(data, 1)).toThrow(/episode 0 has 2 steps/);
});

test("a doubt about the endings stops every method but cloning, unless its run is resumed", async () => {
  const data = await readDataset(`obs,action,reward,done${"\n0,0,0,0\n0,1,0,1".repeat(3)}`);
  const start = async (method, input) => (await resolveMethod(method, input)).start(new Random(1));
  await expect(start(cqlMethod, data)).rejects.toThrow(/loggedLimit=2/);
  for (const run of [await start(bcMethod, data), await start(cqlMethod, { data, resumed: true })])
    expect(run.learner.steps).toBe(0);
});

test("multi-discrete actions are logged as choices, under their masks, and never as quantities", async () => {
  const make = (random) => dials(random);
  const data = await collect(make, { steps: 200 });
  expect(data.actionSpace).toEqual(discrete(24));
  expect(data.origin).toMatchObject({ choices: { sizes: [3, 2, 4] }, masked: true });
  // The reward is the sum of the choices.
  const sums = data.actions.map((joint) => (joint >> 3) + ((joint >> 2) & 1) + (joint & 3));
  expect(sums).toEqual(data.rewards);
  await expect(collect(make, { actionNoise: 0.1 })).rejects.toThrow("Use randomActions");
  const clone = (from) => () => library.bc(nn, from, { random: new Random(1) });
  expect(clone(data)).toThrow("actionCount=24");
  const actionSpace = make(new Random(1)).actionSpace;
  const byHand = { ...data, actions: new Float32Array(600), actionSpace, origin: {} };
  expect(clone(byHand)).toThrow("Make it with datasetOf");
});
