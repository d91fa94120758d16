import { box, discrete, Random, timeLimit } from "@ballast-rl/core-mdp";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { Transitions } from "../src/data/transitions.js";
import {
  bc,
  collectDataset,
  datasetOf,
  inspectDataset,
  joinDatasets,
  loggedReturns,
  normalizedScore,
  readDataset,
} from "../src/index.js";
import { npy, plain } from "./data-files.js";
import { listOf, nn, SLIDER } from "./tasks.js";

const lines = (...rows) => rows.join("\n");
const FLAT = lines(
  "obs,action,reward,terminated,timeout",
  "0,0,1,0,0",
  "1,1,2,0,0",
  "2,0,4,0,1",
  "100,1,8,0,0",
  "101,1,16,1,0",
);

test("a timed-out step without a successor is dropped and counted, and its reward is kept", async () => {
  const data = await readDataset(FLAT);
  expect(inspectDataset(data)).toMatchObject({
    episodes: 2,
    terminated: 1,
    transitions: 4,
    dropped: 1,
    meanReturn: 15.5,
  });
  const transitions = new Transitions(data);
  const batch = transitions.batch(nn, transitions.usable);
  expect(listOf(batch.observations)).toEqual([0, 1, 100, 101]);
  expect(listOf(batch.nextObservations).slice(0, 3)).toEqual([1, 2, 101]);
  expect(listOf(batch.continues)).toEqual([1, 1, 1, 0]);
  // The model never sees the successor that was not logged.
  expect([...transitions.observed]).toEqual([0, 1, 3]);
  expect([...loggedReturns(data, 0.5)]).toEqual([3, 16]);
});

const TWO = [
  {
    observations: [
      [0.5, 1],
      [1.5, 2],
    ],
    actions: [0, 1],
    rewards: [1, 2.5],
    final: [2.5, 3],
    terminated: true,
  },
  { observations: [[9, 9]], actions: [1], rewards: [-1], final: [8, 8], terminated: false },
];

test.each([
  [
    "next columns",
    lines(
      "obs_0,obs_1,action,reward,next_obs_0,next_obs_1,done,timeout",
      "0.5,1,0,1,1.5,2,0,0",
      "1.5,2,1,2.5,2.5,3,1,0",
      "9,9,1,-1,8,8,1,1",
    ),
  ],
  [
    "done beside terminated",
    lines(
      "obs_0,obs_1,action,reward,obs_next_0,obs_next_1,done,terminated",
      "0.5,1,0,1,1.5,2,0,0",
      "1.5,2,1,2.5,2.5,3,1,1",
      "9,9,1,-1,8,8,1,0",
    ),
  ],
  [
    "final rows",
    lines(
      "episode,s1,s0,action,reward,terminal",
      "a,1,0.5,0,1,",
      "a,2,1.5,1,2.5,TRUE",
      "a,3,2.5,,,",
      "b,9,9,1,-1,",
      "b,8,8,NA,NA,",
    ),
  ],
  [
    "lists",
    lines(
      "state,action,reward,next_state,terminated",
      '[0.5 1.],0,1,"[1.5, 2]",0',
      "[1.5 2],1,2.5,[2.5 3],1",
      "[9 9],1,-1,[8 8],0",
    ),
  ],
  [
    "a spreadsheet",
    `\ufeff${lines("Plant log", "Step;Obs x;Obs y;Action;Reward;Terminated", "0;0,5;1;0;1;no", "1;1,5;2;1;2,5;no", ";2,5;3;;;yes", "0;9;9;1;-1;no", ";8;8;;;")}`,
  ],
])("a table with %s gives the same episodes", async (_, text) => {
  expect(plain(await readDataset(text))).toEqual(TWO);
});

test("brackets make a tuple only with a comma, and otherwise a negative number", async () => {
  const data = await readDataset('obs,action,reward\n"(1, 2)",(0.5),1');
  expect([...data.observations, ...data.actions]).toEqual([1, 2, -0.5]);
});

test("columns can be named, and the others are reported", async () => {
  const text = lines(
    "flow,valve,note,reward,next_flow",
    "1,0.25,x,1,2",
    "2,-0.97,y,1,3",
    "7,0.5,z,1,8",
  );
  const data = await readDataset(text, { observations: ["Flow"], actions: ["valve"] });
  expect([...data.starts]).toEqual([0, 2, 3]);
  expect(data.actionSpace).toEqual(box([-0.97], [0.5]));
  expect(data.notes.join()).toMatch(
    /ignored.*"note".*cut short.*1 episode\(s\) were cut.*from -0.97 to 0.5/,
  );
});

test.each([
  ["x,action,reward\n1,0,1", /lacks "observations".*--columns state=/],
  ["obs,action\n1,0", /lacks "reward"/],
  ["obs,action,reward", /no steps/],
  ["episode,obs,action,reward\n1,0,0,1\n1,1,NA,NA\n1,2,0,1", /line 4.*goes on after a row without/],
  ["obs,action,reward\n1,0,1\nx,0,1", /line 3.*"x"/],
  ["obs,action,reward\n1,0,1\n2,0,", /line 3.*reward/],
  ["obs,action,reward\n1,,\n2,0,1", /line 2.*no step comes before/],
  ["obs,action,reward\n[1 2],0,1\n[1],0,1", /line 3.*1 numbers, where 2/],
  ["obs_0,obs_1,next_obs_0,action,reward\n1,2,3,0,1", /none for "obs_1"/],
])("%j is refused", async (text, message) => {
  await expect(readDataset(text, { name: "log.csv" })).rejects.toThrow(message);
});

const ARRAYS = {
  "obs.npy": npy("<f8", "3, 2", Float64Array.of(0.5, 1.5, 9, 1, 2, 9), "True"),
  "next_obs.npy": npy("<f4", "3, 2", Float32Array.of(1.5, 2, 2.5, 3, 8, 8)),
  "actions.npy": npy("<i8", "3,", BigInt64Array.of(0n, 1n, 1n)),
  "rewards.npy": npy("<f4", "3, 1", Float32Array.of(1, 2.5, -1)),
  "terminals.npy": npy("|b1", "3,", Uint8Array.of(0, 1, 0)),
  "infos.npy": npy("|O", "3,", Uint8Array.of(1, 2, 3)),
};

test("an NPZ file may have any types and either order, and unused pickles", async () => {
  expect(plain(await readDataset(zipSync(ARRAYS)))).toEqual(TWO);
});

test.each([
  [{ "rewards.npy": ARRAYS["infos.npy"] }, /"rewards" in it has the type "O"/],
  [{ "rewards.npy": npy("<f4", "2,", Float32Array.of(1, 2)) }, /3 rows of obs for 2 rewards/],
  [{ "rewards.npy": npy("<f4", "3000000000,", Float32Array.of(1)) }, /does not fit its shape/],
  [{ "rewards.npy": ARRAYS["obs.npy"] }, /rewards has 2 numbers, not 1/],
])("a faulty NPZ file is refused: %#", async (changes, message) => {
  await expect(readDataset(zipSync({ ...ARRAYS, ...changes }))).rejects.toThrow(message);
});

test("no transition crosses a gap in the steps, or a change of episode", async () => {
  const gapped = await readDataset(
    lines(
      "step,obs_x,obs_y,action,reward",
      ...[0, 1, 50, 51].map((step) => `${step},${step},0,0,1`),
    ),
  );
  expect([...gapped.starts]).toEqual([0, 2, 4]);
  expect(gapped.notes.join()).toMatch(/1 gap/);
  const { "next_obs.npy": _, "terminals.npy": __, ...rest } = ARRAYS;
  const numbered = await readDataset(
    zipSync({ ...rest, "episode.npy": npy("<i4", "3,", Int32Array.of(7, 8, 8)) }),
  );
  expect([[...numbered.starts], numbered.notes[0]]).toEqual([[0, 1, 3], 'ignored "infos"']);
});

test("estimated bounds stay near the logged actions, and joined ones cover both", () => {
  const logged = (actions, actionSpace) => datasetOf([{ ...TWO[0], actions }], { actionSpace });
  expect(logged([-0.1, 100.4]).actionSpace).toEqual(box([-1], [101]));
  expect(logged([-1.9997, 1.98]).actionSpace).toEqual(box([-2], [2]));
  expect(
    joinDatasets([box([0], [2]), box([-1], [1])].map((space) => logged([0, 1], space))).actionSpace,
  ).toEqual(box([-1], [2]));
});

test("episodes in memory must line up, and hold numbers", () => {
  const [first] = TWO;
  expect(() => datasetOf([{ ...first, final: [1, null] }])).toThrow(/other than a number/);
  expect(() => datasetOf([{ ...first, rewards: ["1", "2"] }])).toThrow(
    /rewards with something other/,
  );
  expect(() => datasetOf([{ ...first, terminated: undefined }])).toThrow(
    /Episode 0 needs "terminated"/,
  );
  expect(() =>
    datasetOf([first, { ...first, observations: [...first.observations, first.final] }]),
  ).toThrow(/Episode 1 has 3 observations, 2 actions/);
  expect(() => datasetOf([{ ...first, final: [1] }])).toThrow(/observation of 1 numbers, not 2/);
  expect(() => joinDatasets([datasetOf(TWO), SLIDER])).toThrow(/different tasks/);
  expect(plain(joinDatasets(TWO.map((episode) => datasetOf([episode]))))).toEqual(TWO);
});

test("a number that is not finite is reported, and never learned from", () => {
  const data = datasetOf([TWO[0], { ...TWO[1], rewards: [Number.NaN] }]);
  expect(inspectDataset(data).faults).toEqual([
    expect.stringMatching(/NaN at step 0 of episode 1/),
  ]);
  expect(() => bc(nn, data, { random: new Random(1) })).toThrow(/NaN at step 0 of episode 1/);
});

test("it suspects unmarked resets, time limits taken for endings, and stuck sensors", () => {
  const walk = (length, terminated) => ({
    observations: Array.from({ length }, (_, step) => [step % 30]),
    actions: Array.from({ length }, (_, step) => step % 2),
    rewards: Array.from({ length }, (_, step) => step),
    terminated,
  });
  const suspicions = (...episodes) => inspectDataset(datasetOf(episodes)).suspicions;
  expect(suspicions(walk(30, false), walk(20, true))).toEqual([]);
  expect(suspicions(walk(90, false))).toEqual([expect.stringMatching(/jumps at 2 step.*step 29/)]);
  expect(suspicions(...Array(5).fill(walk(30, true)))).toEqual([
    expect.stringMatching(/exactly 30 steps/),
  ]);
  expect(inspectDataset(SLIDER).suspicions).toEqual(["Observation entries that never change: 1."]);
});

test("collecting logs whole episodes, with the actions that were really taken", () => {
  let position = 0;
  const counter = {
    observationSpace: box([-99], [99]),
    actionSpace: box([-1], [1]),
    random: new Random(1),
    reset() {
      position = 0;
      return [0];
    },
    step([push]) {
      position += push;
      return { observation: [position], reward: push, terminated: false, truncated: false };
    },
  };
  const policy = { kind: "stationary", randomized: false, act: () => [1] };
  const data = collectDataset(timeLimit(counter, 4), {
    steps: 10,
    policy,
    actionNoise: 0.5,
    random: new Random(2),
  });
  expect([...data.starts]).toEqual([0, 4, 8, 12]);
  expect(data.actions).toEqual(data.rewards);
  expect([Math.min(...data.actions) < 0.9, Math.max(...data.actions)]).toEqual([true, 1]);
  expect(data.finals[2]).toBeCloseTo(loggedReturns(data)[2], 5);
});

test("a score runs from the random reference to the expert's", () => {
  const data = datasetOf(TWO, { actionSpace: discrete(2), origin: { references: [-20, 180] } });
  expect([normalizedScore(data, 30), normalizedScore(SLIDER, 30)]).toEqual([25, undefined]);
});

const stub = (step, more = {}) => ({
  observationSpace: box([-9], [9]),
  actionSpace: discrete(3),
  random: new Random(1),
  reset: () => [0],
  step: () => ({ observation: [0], reward: 0, terminated: true, truncated: false, ...step }),
  ...more,
});

test.each([
  [{ reward: Number.NaN }, /reward of NaN/],
  [{ reward: 1e39 }, /reward of 1e\+39/],
  [{ observation: [Number.NaN] }, /observation of \[NaN\]/],
])("collecting stops at a step with %o", (step, message) => {
  expect(() => collectDataset(stub(step), { steps: 5, random: new Random(1) })).toThrow(message);
});

test("random actions obey the environment's mask", () => {
  const env = stub({}, { actionMask: () => Uint8Array.of(1, 0, 1) });
  const { actions } = collectDataset(env, { steps: 50, random: new Random(1) });
  expect([...new Set(actions)].sort()).toEqual([0, 2]);
});
