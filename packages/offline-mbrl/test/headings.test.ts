// What the headings of a table, or the names of arrays, are taken to mean.
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { inspectDataset, joinDatasets, readDataset } from "../src/index.js";
import { npy, plain } from "./data-files.js";

const CLEAN = [
  {
    observations: [
      [1, 2],
      [3, 4],
    ],
    actions: [0, 1],
    rewards: [5, 6],
    final: [7, 8],
    terminated: true,
  },
];
const ROWS = "\n1,2,0,5,3,4,0\n3,4,1,6,7,8,1";

test.each([
  ["s0,s1,a,r,sp0,sp1,done"],
  ["s_1,s_2,a,r,s_prime_1,s_prime_2,terminals"],
  ["obs[0],obs[1],act,rew,new_obs[0],new_obs[1],is_terminal"],
  ["obsX (m),obsY (m),Action,Reward,nextObsX (m),nextObsY (m),Terminated"],
  ["state.x,state.y,action,reward,next_state.x,next_state.y,done"],
  ["x,y,u,pay,x_next,y_next,over", { state: ["x", "y"], action: "u", reward: "pay", done: "over" }],
  ["q0,q7,action,reward,p0,p7,done", { state: "q", next_state: "p" }],
])("%s is the clean table", async (header, columns) => {
  expect(plain(await readDataset(header + ROWS, { columns }))).toEqual(CLEAN);
});

test.each([
  ["[1, 2]", "[3, 4]", "[7, 8]"],
  ["array([1., 2.], dtype=float32)", "tensor([3., 4.])", "[[7.]\n [8.]]"],
  ["[np.float32(1.0), np.float32(2.0)]", "(3, 4)", "[np.int64(7), 8]"],
])("s,a,r,sp may hold lists such as %s", async (a, b, c) => {
  const text = `s,a,r,sp,done\n"${a}",0,[5.],"${b}",False\n"${b}",1,[6.],"${c}",True`;
  expect(plain(await readDataset(text))).toEqual(CLEAN);
});

test.each([
  ["obs_0,obs_1,osb_2,action,reward", /"osb_2" may or may not belong.*--columns state=obs/],
  ["obs_x,obs_y,osb_z,action,reward", /"osb_z" may or may not belong/],
  ["obs_0,obs_1,obs_3,action,reward", /none with the number 2.*--columns state=obs/],
  ["obs_0,obs_1,obs_time,action,reward", /"obs_time" may or may not belong/],
  ["obs_0,obs_1,state_0,action,reward", /"state_0" may or may not belong/],
  ["obs,obs2,note,action,reward", /"obs2" may or may not belong/],
  ["obs,action_0,action_grip,note,reward", /"action_grip" may or may not belong/],
  ["obs,action_0,acton_1,note,reward", /"acton_1" may or may not belong/],
  ["obs_0,next_obs_0,next_obs_1,action,reward", /"next_obs_1" may or may not belong/],
  ["obs_0,nxt_obs_0,note,action,reward", /"nxt_obs_0" resembles a next observation/],
  ["state,next_sate,note,action,reward", /"next_sate" resembles a next observation/],
  ["s,a,r,s2,done", /"s2" may or may not belong with "s"/],
  ["s1,a,r,s2,done", /"s2" may be part of the observation, or the next one/],
  ["obs,action,reward,terminted,note", /"terminted" resembles "terminated"/],
  ["obs,action,reward,done,timeuot", /"timeuot" resembles "truncated"/],
  ["obs,action,reward,is_terminal,is_last", /"is_last" resembles "truncated"/],
  ["obs,action,reward,epsiode,note", /"epsiode" resembles "episode"/],
  ["obs,action,reward,cost,note", /both rewards and costs/],
])("%s is refused, in a table and as arrays", async (header, message) => {
  await expect(readDataset(`${header}\n0,0,0,0,0`)).rejects.toThrow(message);
  const arrays = header
    .split(",")
    .map((name) => [`${name}.npy`, npy("<f4", "1,", Float32Array.of(0))]);
  await expect(readDataset(zipSync(Object.fromEntries(arrays)))).rejects.toThrow(message);
});

test("what describes an action is no part of it, and a cost is a negated reward", async () => {
  const data = await readDataset("obs,action,action_prob,cost\n1,0,0.5,2\n2,1,0.5,0");
  expect([[...data.actions], [...data.rewards]]).toEqual([
    [0, 1],
    [-2, 0],
  ]);
  const both = "obs,action,reward,cost\n1,0,5,2";
  expect([...(await readDataset(both, { columns: { cost: "cost" } })).rewards]).toEqual([-2]);
});

test("naming the terminations leaves done to mark the time limits", async () => {
  const text = "obs,action,reward,fell,done\n1,0,1,0,1\n2,0,1,1,1";
  const { terminated } = await readDataset(text, { columns: { terminated: "fell" } });
  expect([...terminated]).toEqual([0, 1]);
});

test("1.200 among semicolons is refused, or read as the mark says", async () => {
  const text = "obs_0;action;reward\n950;0;1\n1.200;1;1";
  await expect(readDataset(text)).rejects.toThrow(/"1.200" could be 1200 or 1.2/);
  expect([...(await readDataset(text, { decimal: "comma" })).observations]).toEqual([950, 1200]);
  expect([...(await readDataset(`${text}\n0,5;1;1`)).observations]).toEqual([950, 1200, 0.5]);
});

test.each([
  ["[0,5 1,5]", /not a list of numbers/],
  ["[1. 2. ... 9.]", /shortened/],
  ["[1, nan]", /not a list of numbers/],
])("the list %s is refused", async (list, message) => {
  await expect(readDataset(`obs,action,reward\n"${list}",0,1`)).rejects.toThrow(message);
});

test("tables whose named columns are in different orders are not joined", async () => {
  const read = (header, columns) => readDataset(`${header},action,reward\n1,2,0,1`, { columns });
  const parts = (columns) =>
    Promise.all(["obs_x,obs_y", "obs_y,obs_x"].map((own) => read(own, columns)));
  await expect(parts().then(joinDatasets)).rejects.toThrow(/x, y; and y, x/);
  const { observations } = joinDatasets(await parts({ state: ["obs_x", "obs_y"] }));
  expect([...observations]).toEqual([1, 2, 2, 1]);
});

const floats = (...values) => npy("<f4", `${values.length},`, Float32Array.from(values));
const archive = (arrays) =>
  zipSync(Object.fromEntries(Object.entries(arrays).map(([name, own]) => [`${name}.npy`, own])));
const SIXTY = floats(...Array(60).keys());
const STEPS = { observations: SIXTY, actions: SIXTY, rewards: SIXTY };
const episodeOf = (_, row) => Math.floor(row / 10);

test.each([
  [
    "int64",
    npy(
      "<i8",
      "60,",
      new BigInt64Array(60).map((_, row) => 2n ** 62n + BigInt(episodeOf(_, row))),
    ),
  ],
  [
    "text",
    npy(
      "<U1",
      "60,",
      new Uint32Array(60).map((_, row) => 0x3b1 + episodeOf(_, row)),
    ),
  ],
])("episode ids of %s are kept apart", async (_, ids) => {
  const summary = inspectDataset(await readDataset(archive({ ...STEPS, episode_id: ids })));
  expect(summary).toMatchObject({ episodes: 6, lengths: { low: 10, high: 10 } });
});

test("arrays take columns as tables do, and a single number is no column", async () => {
  const bytes = archive({
    q: floats(1, 2),
    u: floats(0, 1),
    costs: floats(3, 4),
    episodes: floats(1),
  });
  expect(plain(await readDataset(bytes, { columns: { state: "q", action: "u" } }))).toMatchObject([
    { observations: [[1], [2]], rewards: [-3, -4] },
  ]);
});

test.each([
  [{ terminals: SIXTY }, /Row 2 of its terminals is 2/],
  [{ episode: floats(...Array(60).fill(Number.NaN)) }, /row 0, the episode is missing/],
  [{ discrete_action: floats(1) }, /early d3rlpy/],
  [
    { action_low: floats(0, 0), action_high: floats(1, 1) },
    /have 1 numbers, and their space has 2/,
  ],
])("faulty arrays are refused: %#", async (more, message) => {
  await expect(readDataset(archive({ ...STEPS, ...more }))).rejects.toThrow(message);
});

test("imitation's archive has one more observation an episode", async () => {
  const arrays = {
    obs: floats(1, 2, 3, 10, 20),
    acts: floats(0, 1, 1),
    rews: floats(5, 6, 7),
    terminal: npy("|b1", "2,", Uint8Array.of(1, 0)),
    indices: npy("<i8", "1,", BigInt64Array.of(2n)),
    infos: npy("|O", "3,", Uint8Array.of(1)),
  };
  expect(plain(await readDataset(archive(arrays)))).toEqual([
    { observations: [[1], [2]], actions: [0, 1], rewards: [5, 6], final: [3], terminated: true },
    { observations: [[10]], actions: [1], rewards: [7], final: [20], terminated: false },
  ]);
  await expect(readDataset(archive({ ...arrays, obs: floats(1, 2, 3) }))).rejects.toThrow(
    /3, 3, 2 rows, where 2 episode\(s\) with 3 acts need 5, 3, 2/,
  );
});

test.each([
  ["obs_x,action_dose,action_cost,reward\n1,2,3,4", "--columns action=action_dose"],
  ["obs_id,obs_x,obs_y,action,reward\n1,2,3,4,5", "--columns state=obs_x+obs_y"],
  ["patient_id,obs_0,action,reward\n1,2,3,4", "--columns episode=patient_id"],
  ["episode,day,obs_0,action,reward\n1,2,0,0,0\n1,1,0,0,0", "--columns time=day"],
])("a column that may be about the steps is not guessed at: %#", (text, flag) =>
  expect(readDataset(text)).rejects.toThrow(flag),
);
