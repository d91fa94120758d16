import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { evaluateNominal, readLog, readPolicyTable, readStructure } from "@ballast-rl/core-mdp";
import { loadModel, loadStructure } from "@ballast-rl/core-mdp/node";
import { report } from "@ballast-rl/report";
import { learningText } from "@ballast-rl/report/text";
import { learn } from "@ballast-rl/rmdp-ambiguity/learn";
import { expect, test } from "vitest";
import { root, scratchProject } from "../../../tooling/testing/command.js";
import { jsonText } from "../src/cli/json.js";
import { loadInputs } from "../src/learn/inputs.js";
import { resultOf } from "../src/learn/results.js";

const { folder, run, read } = scratchProject();
cpSync(join(root, "examples"), folder, { recursive: true });
const at = (name) => join(folder, name);
const logOf = (name) => readLog(read(name), { name });
const [trials, pump] = await Promise.all(["trials-log.csv", "pump-log.csv"].map(logOf));
const TRIALS = { discount: 1, returnRange: [0, 1] };
const PUMP = { discount: 0.95, initial: "new", compare: false };
const RECORDS =
  "learn trials-records.csv --discount 1 --last-row ended --columns episode=customer,action=contact,reward=subscribed";

/** What a policy earns from `new`, in the model that made the log. */
async function trueReturn(model, { tabularPolicy, question: { discount } }) {
  const { mdp } = await loadModel(at(model));
  const policy = await readPolicyTable([...tabularPolicy.csvLines()].join(""), mdp);
  return evaluateNominal(mdp, policy, { discount }).values[mdp.stateIds.indexOf("new")];
}

test("the command gives the library's result and page", async () => {
  const { json } = run(
    "learn pump-log.csv --discount 0.95 --start new --structure pump-structure.csv --out pump --json",
  );
  const structure = await loadStructure(at("pump-structure.csv"));
  const learned = await learn(pump, { discount: 0.95, initial: "new", structure });
  const { seconds, peakBytes, input, report: page } = json;
  expect(json).toEqual({
    ...JSON.parse(jsonText(resultOf(learned, {}))),
    seconds,
    peakBytes,
    input,
    report: page,
  });
  const [, footer] = /<footer>(.*)<\/footer>/.exec(read(page));
  expect(read(page)).toBe(await report(learned, { footer }));

  expect(json.guaranteedReturn).toBeLessThan(await trueReturn("pump.csv", learned));
  expect(json.guaranteedReturn).toBeGreaterThan(1460);
  expect(
    json.methods.filter(({ guarantee }) => guarantee === "none").map(({ method }) => method),
  ).toEqual(["monotone", "mean"]);
  expect(json.outlook.at(-1).guaranteedReturn).toBeGreaterThan(json.guaranteedReturn);
});

test("the first example's bounds hold in the model that made its log, and the report opens with the verdict", async () => {
  const { stdout } = run("learn trials-log.csv --discount 1 --return-range 0,1 --out trials");
  expect(stdout).toMatch(/^Adopt this policy/);
  const [learned, logged] = [
    await learn(trials, TRIALS),
    await learn(trials, { ...TRIALS, policy: "logged" }),
  ];
  expect(learned).toMatchObject({ verdict: "better", guarantee: "frequentist", vacuous: false });
  const [earned, practice] = [
    await trueReturn("trials.csv", learned),
    await trueReturn("trials.csv", logged),
  ];
  expect(learned.guaranteedReturn).toBeLessThan(earned);
  expect(learned.improvement.lowerBound).toBeLessThan(earned - practice);
  expect(logged.guaranteedReturn).toBeLessThan(practice);
  expect(learned.changes.map(({ state }) => state).sort()).toEqual(["active", "idle", "stuck"]);
  const page = read("trials/report.html");
  expect(page).toMatch(/Adopt this policy.*The gain.*What would change.*What was assumed/s);
  expect(page).not.toContain(">new<");
  expect(read("trials/changes.csv")).toMatch(/^,stuck,call,0\.31\d+,1,735,/m);
});

test("a saved policy brings its columns and bins, and is not judged on the data that chose it", () => {
  const learned = run(`${RECORDS},state=set_up+hours --bins hours=1,5 --out records --json`).json;
  const again = run(`${RECORDS} --policy records/policy.csv --json`).json;
  expect(learned.states).toContain("set_up=yes & 1<=hours<5");
  expect(again.judgedOn).toEqual({ heldOut: true, episodes: 300, rows: learned.judgedOn.rows });
  expect(again.improvement.lowerBound).toBeCloseTo(learned.improvement.lowerBound, 9);
});

test("without a range there is a verdict and no guarantee, and it says what earns one", async () => {
  const learned = await learn(trials, { discount: 1 });
  expect(learningText(learned)).toMatch(
    /^Adopt this policy.*No return is guaranteed.*--reward-range.*--return-range/s,
  );
  expect(JSON.parse(jsonText(resultOf(learned, {})))).toMatchObject({
    guarantee: "none",
    guaranteedReturn: null,
  });
});

test("costs are minimised, and called costs", async () => {
  const costs = read("trials-log.csv")
    .replace("reward", "cost")
    .replace(/,([01]),1$/gm, (_, won) => `,${1 - won},1`);
  const learned = await learn(await readLog(costs), TRIALS);
  expect(learningText(learned)).toMatch(
    /expected cost is at least 0\.[12]\d+ lower.*a saving of.*cost of at most 0\.4/s,
  );
  expect([...learned.tabularPolicy.csvLines()]).toContain("stuck,call,1\n");
  expect(await report(learned)).not.toMatch(/return|reward|gain\b/i);
});

test("a structure's probabilities are ignored, and without rewards it takes the log's", async () => {
  const within = async (text, more) =>
    learn(pump, { ...PUMP, method: "quantile", structure: await readStructure(text), ...more });
  const bare = read("pump-structure.csv").replace(/,[^,\n]+$/gm, "");
  const listed = await within(read("pump-structure.csv"));
  const ones = await within(read("pump.csv").replace(/,[\d.]+(,-?\d+)$/gm, ",1$1"));
  const fixed = await within(bare, { rewardSource: "log", rewardRange: [-900, 120] });
  expect(ones.values).toEqual(listed.values);
  expect((await within(bare)).guarantee).toBe("none");
  expect(fixed.guaranteedReturn).toBeCloseTo(listed.guaranteedReturn, 3);
  await expect(within(bare, { rewardSource: "structure" })).rejects.toThrow(/has no rewards/);
});

test("a structure of costs is minimised, and bounds the cost as its mirror bounds the return", async () => {
  const asCosts = (name) =>
    read(name)
      .replace("reward", "cost")
      .replace(/-?\d+$/gm, (paid) => -paid);
  const costs = await learn(await readLog(asCosts("pump-log.csv")), {
    ...PUMP,
    structure: await readStructure(asCosts("pump-structure.csv")),
  });
  const rewards = await learn(pump, {
    ...PUMP,
    structure: await readStructure(read("pump-structure.csv")),
  });
  expect([costs.agent, costs.guaranteedReturn]).toEqual(["min", -rewards.guaranteedReturn]);
});

test("a log too short to show anything advises current practice, and says that its bound is vacuous", async () => {
  const few = await readLog("state,action,next_state,reward\na,go,x,1\nx,go,a,0\n");
  const text = learningText(
    await learn(few, { discount: 0.9, rewardRange: [-1, 1], compare: false }),
  );
  expect(text).toMatch(/^Keep current practice.*vacuous.*--structure/s);
  expect(text).not.toContain("tried 1 time");
});

/** What the command does with these flags, short of writing files. */
const withFlags = async (name, flags) => {
  const [log, options] = await loadInputs(at(name), flags, () => {});
  return learn(log, { ...options, compare: false });
};

test("draws of the user's own replace the Dirichlet", async () => {
  const rows = Array.from(
    { length: 199 },
    (_, i) => `s,go,won,${i},${(i + 1) / 200},1\ns,go,lost,${i},${1 - (i + 1) / 200},0`,
  );
  writeFileSync(
    join(folder, "draws.csv"),
    `state,action,next_state,idoutcome,probability,reward\n${rows.join("\n")}`,
  );
  writeFileSync(join(folder, "one.csv"), "state,action,next_state\ns,go,won\n");
  const learned = await withFlags("one.csv", {
    draws: at("draws.csv"),
    discount: 0.9,
    start: ["s"],
  });
  expect(learned.guaranteedReturn).toBeCloseTo(0.05, 6);
});

test.each([
  { discount: 0.9, ambiguity: "chi2", radius: 0.1 },
  { discount: 0.9, radii: at("radii.csv"), radius: 0 },
  { horizon: 3 },
])("double pessimism gives a policy and no guarantee (%#)", async (flags) => {
  writeFileSync(at("radii.csv"), "state,action,radius\nnew,run hard,2\n");
  const learned = await withFlags("pump-log.csv", { method: "double-pessimism", ...flags });
  const json = JSON.parse(jsonText(resultOf(learned, {})));
  expect(json.guarantee).toBe("none");
  expect(json.policyByStep?.length).toBe(flags.horizon);
  expect(json.policy[json.states.indexOf("broken")]).toEqual({ replace: 1 });
  if (flags.radii) expect(json.policy[0]).toEqual({ "run gently": 1 });
});

test("radii must cover every pair, alone", async () => {
  const options = { ...PUMP, method: "double-pessimism", radii: () => [1] };
  await expect(learn(pump, options)).rejects.toThrow(/one for each pair, not 1/);
  await expect(learn(pump, { ...options, radius: 0 })).rejects.toThrow(/one of radius and radii/);
});

const FLAGS = { discount: 0.95, start: ["new"] };
const recordsBy = (state, bins) => ({
  discount: 1,
  lastRow: "ended",
  columns: { episode: "customer", action: "contact", reward: "subscribed", state },
  bins,
});

test.each([
  [/--discount 0.95/, "pump-log.csv", {}],
  [/as a model does/, "pump.csv", FLAGS],
  [/two finite numbers, the lower first/, "pump-log.csv", { ...FLAGS, rewardRange: ["5"] }],
  [/line \d+: the reward -\d+ is outside/, "pump-log.csv", { ...FLAGS, rewardRange: ["0", "120"] }],
  [/no label or state|no state/, "pump-log.csv", { ...FLAGS, structure: "cliff" }],
  [
    /"hours" holds raw readings.*--bins hours=\d/,
    "trials-records.csv",
    recordsBy(["set_up", "hours"]),
  ],
  [/no part of the state/, "trials-records.csv", recordsBy("set_up", { hours: [1] })],
  [
    /line \d+: the episode.*return 1, which is outside/,
    "trials-log.csv",
    { discount: 1, returnRange: ["0", "0.5"] },
  ],
  [/an earlier line covers this too/, "pump-log.csv", { ...FLAGS, policy: at("trials-log.csv") }],
  [/column idoutcome/, "pump-log.csv", { ...FLAGS, draws: at("pump.csv") }],
])("it refuses with %s", async (message, name, flags) => {
  await expect(withFlags(name, flags)).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringMatching(message),
  });
});

test("a flag that cannot be read is refused", () => {
  expect(run(`${RECORDS},state`)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/Write ROLE=HEADING/),
  });
});
