import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root, scratchProject } from "../../../tooling/testing/command.js";

const { folder, run, read } = scratchProject();
cpSync(join(root, "examples"), folder, { recursive: true });
const PUMP = "learn pump-log.csv --discount 0.95 --start new";

const TRIALS = "learn trials-log.csv --discount 1 --return-range 0,1";
const RECORDS =
  "learn trials-records.csv --discount 1 --last-row ended --columns episode=customer,action=contact,reward=subscribed";

test("the first example's bounds hold in the model that made its log, and the report opens with the verdict", () => {
  const { json } = run(`${TRIALS} --out trials --json`);
  expect(json).toMatchObject({ verdict: "better", guarantee: "frequentist", vacuous: false });
  const earned = run("solve trials.csv --discount 1 --start new --policy trials/policy.csv --json")
    .json.return;
  const logged = run(`${TRIALS} --policy logged --out logged --json`).json;
  const practice = run(
    "solve trials.csv --discount 1 --start new --policy logged/policy.csv --json",
  ).json.return;
  expect(json.guaranteedReturn).toBeLessThan(earned);
  expect(json.improvement.lowerBound).toBeLessThan(earned - practice);
  expect(logged.guaranteedReturn).toBeLessThan(practice);
  expect(json.changes.map(({ state }) => state).sort()).toEqual(["active", "idle", "stuck"]);
  const report = read(json.report);
  expect(report).toMatch(/Adopt this policy.*The gain.*What would change.*What was assumed/s);
  expect(report).not.toContain(">new<");
  expect(read("trials/changes.csv")).toMatch(/^,stuck,call,0\.31\d+,1,735,/m);
});

test("a saved policy brings its columns and bins, and is not judged on the data that chose it", () => {
  const learned = run(`${RECORDS},state=set_up+hours --bins hours=1,5 --out records --json`).json;
  const again = run(`${RECORDS} --policy records/policy.csv --json`).json;
  expect(learned.states).toContain("set_up=yes & 1<=hours<5");
  expect(again.judgedOn).toEqual({ heldOut: true, episodes: 300, rows: learned.judgedOn.rows });
  expect(again.improvement.lowerBound).toBeCloseTo(learned.improvement.lowerBound, 9);
});

test("without a range there is a verdict and no guarantee, and it says which flag earns one", () => {
  const { stdout } = run("learn trials-log.csv --discount 1");
  expect(stdout).toMatch(
    /^Adopt this policy.*No return is guaranteed.*--reward-range.*--return-range/s,
  );
  const { json } = run("learn trials-log.csv --discount 1 --json");
  expect(json).toMatchObject({ guarantee: "none", guaranteedReturn: null });
});

test("costs are minimised, and called costs", () => {
  const costs = read("trials-log.csv")
    .replace("reward", "cost")
    .replace(/,([01]),1$/gm, (_, won) => `,${1 - won},1`);
  writeFileSync(join(folder, "costs.csv"), costs);
  const { stdout } = run("learn costs.csv --discount 1 --return-range 0,1 --out costs");
  expect(stdout).toMatch(
    /expected cost is at least 0\.[12]\d+ lower.*a saving of.*cost of at most 0\.4/s,
  );
  expect(read("costs/policy.csv")).toContain("stuck,call,1\n");
  expect(read("costs/report.html")).not.toMatch(/return|reward|gain\b/i);
});

test("the pump's guarantee holds in the model that made its log, and is close to it", () => {
  const { json } = run(`${PUMP} --structure pump-structure.csv --out pump --json`);
  const earned = run("solve pump.csv --discount 0.95 --start new --policy pump/policy.csv --json")
    .json.return;
  expect(json.guaranteedReturn).toBeLessThan(earned);
  expect(json.guaranteedReturn).toBeGreaterThan(1460);
  expect(
    json.methods.filter(({ guarantee }) => guarantee === "none").map(({ method }) => method),
  ).toEqual(["monotone", "mean"]);
  expect(json.outlook.at(-1).guaranteedReturn).toBeGreaterThan(json.guaranteedReturn);
});

test("a structure's probabilities are ignored, and without rewards it takes the log's", () => {
  writeFileSync(join(folder, "ones.csv"), read("pump.csv").replace(/,[\d.]+(,-?\d+)$/gm, ",1$1"));
  writeFileSync(join(folder, "bare.csv"), read("pump-structure.csv").replace(/,[^,\n]+$/gm, ""));
  const [listed, ones, bare, fixed] = [
    "pump-structure.csv",
    "ones.csv",
    "bare.csv",
    "bare.csv --reward-source log --reward-range -900,120",
  ].map((flags) => run(`${PUMP} --method quantile --structure ${flags} --json`).json);
  expect(ones.values).toEqual(listed.values);
  expect(bare.guarantee).toBe("none");
  expect(fixed.guaranteedReturn).toBeCloseTo(listed.guaranteedReturn, 3);
});

test("a log too short to show anything advises current practice, and says that its bound is vacuous", () => {
  writeFileSync(join(folder, "few.csv"), "state,action,next_state,reward\na,go,x,1\nx,go,a,0\n");
  const { stdout } = run("learn few.csv --discount 0.9 --reward-range -1,1");
  expect(stdout).toMatch(/^Keep current practice.*vacuous.*--structure/s);
  expect(stdout).not.toContain("tried 1 time");
});

test("draws of the user's own replace the Dirichlet", () => {
  const rows = Array.from(
    { length: 199 },
    (_, i) => `s,go,won,${i},${(i + 1) / 200},1\ns,go,lost,${i},${1 - (i + 1) / 200},0`,
  );
  writeFileSync(
    join(folder, "draws.csv"),
    `state,action,next_state,idoutcome,probability,reward\n${rows.join("\n")}`,
  );
  writeFileSync(join(folder, "one.csv"), "state,action,next_state\ns,go,won\n");
  expect(
    run("learn one.csv --draws draws.csv --discount 0.9 --start s --json").json.guaranteedReturn,
  ).toBeCloseTo(0.05, 6);
});

test.each([
  "--discount 0.9 --ambiguity chi2 --radius 0.1",
  "--discount 0.9 --radii radii.csv --radius 0",
  "--horizon 3",
])("double pessimism with %s gives a policy and no promise", (flags) => {
  writeFileSync(join(folder, "radii.csv"), "state,action,radius\nnew,run hard,2\n");
  const { json } = run(
    `learn pump-log.csv --method double-pessimism ${flags} --out replayed --force --json`,
  );
  expect(json.guarantee).toBe("none");
  expect(json.policyByStep?.length).toBe(flags.includes("horizon") ? 3 : undefined);
  expect(json.policy[json.states.indexOf("broken")]).toEqual({ replace: 1 });
  if (flags.includes("radii")) expect(json.policy[0]).toEqual({ "run gently": 1 });
});

test.each([
  ["learn pump-log.csv", /--discount 0.95/],
  ["learn pump.csv --discount 0.9", /as a model does/],
  [`${PUMP} --reward-range 5`, /two finite numbers, the lower first/],
  [`${PUMP} --reward-range 0,120`, /line \d+: the reward -\d+ is outside/],
  [`${PUMP} --structure cliff`, /no label or state|no state/],
  [`${RECORDS},state=set_up+hours`, /"hours" holds raw readings.*--bins hours=\d/],
  [`${RECORDS},state=set_up --bins hours=1`, /no part of the state/],
  [`${RECORDS},state`, /Write ROLE=HEADING/],
  [
    "learn trials-log.csv --discount 1 --return-range 0,0.5",
    /line \d+: the episode.*return 1, which is outside/,
  ],
  [`${PUMP} --policy trials-log.csv`, /an earlier line covers this too/],
  [`${PUMP} --draws pump.csv`, /column idoutcome/],
])("%s is refused", (args, message) => {
  expect(run(args)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});
