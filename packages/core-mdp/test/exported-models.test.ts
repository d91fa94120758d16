import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { createTar } from "nanotar";
import { expect, test } from "vitest";
import { scratchFolder } from "../../../tooling/testing/command.js";
import { readLog, readModel, solveNominal } from "../src/index.js";
import { loadModel } from "../src/node/index.js";

const folder = scratchFolder();
const lines = (text) => text.replaceAll("|", "\n");
const GOAL = { criterion: "reach-reward", target: ["goal"] };
const LABELS = '0="init" 1="goal"|0: 0|1: 1';

/** Writes files, with "|" for a line's end, and loads the first. */
function load(files, options) {
  for (const [name, text] of Object.entries(files))
    writeFileSync(join(folder, name), name.endsWith(".gz") ? gzipSync(lines(text)) : lines(text));
  return loadModel(join(folder, Object.keys(files)[0]), options);
}
const startValue = ({ mdp }, options) => solveNominal(mdp, options).values[0];

test("a reward file beside its gzipped copy counts once, and two that are named are refused", async () => {
  const files = {
    "twice.tra": "2 2|0 1 1|1 1 1",
    "twice.lab": LABELS,
    "twice.srew": "2 1|0 5",
    "twice.srew.gz": "2 1|0 5",
  };
  expect(startValue(await load(files), GOAL)).toBeCloseTo(5, 6);
  const named = ["twice.tra", "twice.srew", "twice.srew.gz"].map((name) => join(folder, name));
  await expect(loadModel(named)).rejects.toThrow(/both hold the rewards/);
});

test("a deadlock state with a reward loops", async () => {
  const model = await load({ "dead.tra": "2 1 1|0 0 1 1", "dead.srew": "2 2|0 4|1 1" });
  expect(startValue(model, { horizon: 5 })).toBeCloseTo(8, 9);
});

test("parallel transitions pay the mean of their rewards, if the file says whose each is", async () => {
  const files = (rewards) => ({
    "par.tra": "2 3|0 1 0.25 a|0 1 0.75 b|1 1 1",
    "par.lab": LABELS,
    "par.trew": rewards,
  });
  expect(startValue(await load(files("2 2|0 1 2|0 1 4")), GOAL)).toBeCloseTo(3.5, 6);
  await expect(load(files("2 1|0 1 4"))).rejects.toThrow(/does not say whose/);
  await expect(load(files("2 2|1 1 4|1 1 4"))).rejects.toThrow(/line 3: an earlier line/);
});

test("an unnamed reward structure has the number that follows the model's name", async () => {
  const model = await load({
    "lec3.tra": "1 1|0 0 1",
    "lec31.srew": '# Reward structure "r"|1 0',
    "lec33.srew": "1 1|0 2",
  });
  expect(model.rewardNames).toEqual(["r", "3"]);
});

test("Storm's transitions bring their labels and rewards", async () => {
  const model = await load({
    "storm.tra": "MdP|0 0 1 1|0 1 0 0.5|0 1 1 0.5|1 0 1 1",
    "storm.lab": "#DECLARATION|init goal|#END|0 init|1 goal",
    "storm.time.state.rew": "0 1",
    "storm.time.trans.rew": "0 1 0 4",
  });
  expect(model.rewardNames).toEqual(["time"]);
  expect(startValue(model, GOAL)).toBeCloseTo(6, 6);
});

const drn = (names, type = "MDP") =>
  lines(
    `@type: ${type}|@reward_models|${names}|@nr_states|2|@model|state 0 [100, 3]|action go [0, 0]|1 : 1|state 1 [0, 0] goal|action a [0, 0]|1 : 1`,
  );

test.each([
  [" time ", ["1", "time"], 3],
  ["time  ", ["time", "2"], 100],
  ["time ", ["time", "2"], 100],
  ["  cost   time", ["cost", "time"], 3],
])("the reward structures %j of a .drn file keep their places", async (names, expected, value) => {
  const model = await readModel(drn(names), { rewards: "time" });
  expect([model.rewardNames, startValue(model, GOAL)]).toEqual([
    expected,
    expect.closeTo(value, 6),
  ]);
});

test("a .drn file may be of type IMDP, and in a tar archive inside gzip", async () => {
  const archive = (...names) =>
    gzipSync(createTar(names.map((name) => ({ name, data: drn("a b", "IMDP") }))));
  expect(startValue(await readModel(archive("m.drn")), GOAL)).toBeCloseTo(100, 6);
  await expect(readModel(archive("m.drn", "n.drn"))).rejects.toThrow(/an archive of 2 files/);
  await expect(readModel(drn("time"))).rejects.toThrow(
    /2 rewards here, and @reward_models names 1/,
  );
});

test.each([
  ["m.tra", "# Transitions (CTMC)|2 1|0 1 1", /"CTMC".*--to-discrete/],
  ["m.tra", "ctmc|0 1 1", /"ctmc"/],
  ["m.tra", "12 21 30 8|- - 0 - 0", /"POMDP"/],
  ["m.tra", "2 2|0 0.5:0 0.5:1", /row form.*-exportmodel/],
  ["m.tra", "P = sparse(2,2);", /Matlab/],
  ["m.prism", "mdp", /a PRISM program.*-exportmodel/],
  ["m.jani", "{}", /JANI.*--exportbuild/],
  ["m.umb", "", /UMB/],
  ["m.pexp", "2 1|0 1 1", /combined export/],
  ["env.ts", "export default 1", /TypeScript, and not a table/],
  ["env.xml", "<mujoco/>", /XML, and not a table/],
])("%s with %j is refused by name", async (name, text, message) => {
  await expect(readModel(lines(text), { name })).rejects.toThrow(message);
});

test("nothing is earned after a row that terminates, and its successor is still a target", async () => {
  const table = (last) =>
    readModel(lines(`s,a,p,sp,r,done|0,go,1,1,-1,False|1,go,1,2,10,True|${last}`));
  const live = await table("2,go,1,1,-1,False");
  expect(startValue(live, { discount: 0.9 })).toBeCloseTo(8, 6);
  expect(startValue(live, { target: [2] })).toBeCloseTo(1, 6);
  expect((await table("2,go,1,2,0,True")).mdp.stateIds).toEqual(["0", "1", "2"]);
});

test("a cost column is minimised", async () => {
  const model = await readModel(lines("s,a,sp,p,cost|0,dear,0,1,5|0,cheap,0,1,2"));
  expect([model.costs, startValue(model, { discount: 0.5 })]).toEqual([
    true,
    expect.closeTo(-4, 6),
  ]);
});

test("one decimal mark holds for a whole file", async () => {
  const log = (delimiter, ...rewards) =>
    readLog(
      ["s,a,sp,r", ...Array(150).fill("x,go,x,950")]
        .map((line) => line.replaceAll(",", delimiter))
        .concat(rewards.map((reward) => ["x", "go", "x", reward].join(delimiter)))
        .join("\n"),
    );
  const lastOf = async (reading) => [...(await reading).reward.slice(-2)];
  await expect(log(";", "1.200")).rejects.toThrow(/could be 1200 or 1.2/);
  await expect(log("\t", "1.200", "1.200,50")).rejects.toThrow(/"1.200" could be 1200 or 1.2/);
  expect(await lastOf(log(";", "1.200,50", "1.200"))).toEqual([1200.5, 1200]);
  expect(await lastOf(log(";", "0.5", "1.200"))).toEqual([0.5, 1.2]);
  expect(await lastOf(log(",", "7", "1.200"))).toEqual([7, 1.2]);
});
