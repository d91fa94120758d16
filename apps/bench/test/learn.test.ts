import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root, scratchProject } from "../../../tooling/testing/command.js";

const { folder, run, read } = scratchProject();
cpSync(join(root, "examples"), folder, { recursive: true });
const PUMP = "learn pump-log.csv --discount 0.95 --start new";

test("the example's promise holds in the model that made its log, and the report tells the rest", () => {
  const { json } = run(`${PUMP} --structure pump-structure.csv --out pump --json`);
  expect(json).toMatchObject({
    guarantee: "bayesian",
    vacuous: false,
    states: expect.arrayContaining(["new"]),
  });
  const earned = run("solve pump.csv --discount 0.95 --start new --policy pump/policy.csv --json")
    .json.return;
  expect(json.guaranteedReturn).toBeLessThan(earned);
  expect(json.guaranteedReturn).toBeGreaterThan(0.9 * earned);
  expect(
    json.methods.filter(({ guarantee }) => guarantee === "none").map(({ method }) => method),
  ).toEqual(expect.arrayContaining(["monotone", "mean"]));
  expect(json.outlook.at(-1).guaranteedReturn).toBeGreaterThan(json.guaranteedReturn);
  expect(read(json.report)).toMatch(
    /logging policy.*How the methods compare.*Where more data would help/s,
  );
});

test("a structure's probabilities are ignored, and without rewards it takes the log's", () => {
  writeFileSync(join(folder, "ones.csv"), read("pump.csv").replace(/,[\d.]+(,-?\d+)$/gm, ",1$1"));
  writeFileSync(join(folder, "bare.csv"), read("pump-structure.csv").replace(/,[^,\n]+$/gm, ""));
  const [listed, ones, bare] = ["pump-structure.csv", "ones.csv", "bare.csv"].map(
    (file) => run(`${PUMP} --structure ${file} --json`).json,
  );
  expect(ones.values).toEqual(listed.values);
  expect(bare.guaranteedReturn).toBeCloseTo(listed.guaranteedReturn, 3);
  expect(bare.assumptions.join()).toMatch(/Every reward is from -900 to 120/);
});

test("a vacuous bound says so, and what would tighten it", () => {
  writeFileSync(
    join(folder, "few.csv"),
    "state,action,next_state,reward\n<b>,go,x,1\nx,go,<b>,0\n",
  );
  const { status, stdout } = run(
    "learn few.csv --discount 0.9 --method hoeffding --reward-range -1,1 --out few",
  );
  expect([status, stdout]).toEqual([0, expect.stringMatching(/vacuous.*--structure.*more data/s)]);
  expect(read("few/report.html")).toMatch(/vacuous.*&#60;b&#62;/s);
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
  [`${PUMP} --draws pump.csv`, /column idoutcome/],
])("%s is refused", (args, message) => {
  expect(run(args)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});
