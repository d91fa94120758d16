import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ballast, scratchFolder } from "../../../tooling/testing/command.js";

const folder = scratchFolder();
const solve = (args) => ballast(`solve near.csv far.csv --discount 0.9 ${args}`, folder);
const MAX = "--method transfer-max --ambiguity l1";
const bet = (win, loss = "lost") =>
  `state,action,next_state,probability,reward\ns,bet,won,${win},10\ns,bet,${loss},${1 - win},0\ns,pass,won,1,3`;
for (const [name, text] of Object.entries({
  "near.csv": bet(0.5),
  "far.csv": bet(0.25),
  "target.csv": bet(0.625),
  "outside.csv": bet(0.125, "ruined"),
  "other.csv": "state,action,next_state,probability,reward\ns,bet,won,1,10",
  "by-file.csv": "source,state,action,radius\n./near.csv,s,bet,0.25\nfar,s,bet,0.75",
  "by-position.csv": "Radius;Source\n0,75;2\n0,25;1",
  "by-action.csv": "action,radius\nbet,0.25",
  "unknown.csv": "source,radius\n3,0.1",
  "twice.csv": "source,radius\n1,0.1\n,0.2",
  "bet.csv": "state,action\ns,bet",
}))
  writeFileSync(join(folder, name), text);

// The worst chances of winning are 0.375 in the near source's ball, and 0 in the far one's.
test.each([
  [`${MAX} --radii by-file.csv --radius 0`, 3.75, 6.25],
  [`${MAX} --radii by-position.csv --horizon 2`, 3.75, 6.25],
  ["--method transfer-avg --radii by-position.csv", 3, 3],
  ["--method transfer-avg --radii by-position.csv --policy bet.csv", 1.875, 6.25],
  ["--method transfer-avg --radii by-action.csv --radius 0 --policy bet.csv", 2.5, 6.25],
])("%s bounds the return by %d", (flags, bound, testReturn) => {
  const { json } = solve(`${flags} --start s --test target.csv --json`);
  expect(json).toMatchObject({
    lowerBound: expect.closeTo(bound, 5),
    testReturn: expect.closeTo(testReturn, 5),
    boundHeld: true,
    assumption: expect.stringContaining("only if every source's ball contains the target"),
  });
});

// The better of two sampled bets wins 62.5% of the time, and loses 0.25 × half of 10 + 0.9v.
test.each([
  ["federated --option steps=1", 0.375],
  ["model-free --seed 2 --option stepSize=0.002 --option maximum=plain", (6.25 - 1.25) / 1.1125],
])("--learner %s reports its estimate apart from the proved bound", (flags, estimate) => {
  const { json } = solve(`${MAX} --radius 0.25 --start s --learner ${flags} --json`);
  expect(Math.abs(json.estimatedReturn / estimate - 1)).toBeLessThan(0.08);
  expect(json.return).toBeCloseTo(3.75, 5);
});

test("a target outside the balls breaks the bound, and the summary and report say so", () => {
  const { stdout, stderr, status } = solve(
    `${MAX} --radius 0.25 --start s --test outside.csv --out run`,
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(/holds only if every.*\nOn the test model: 1.25/);
  expect(stderr).toContain("pays less than the bound");
  const report = readFileSync(join(folder, "run/report.html"), "utf8");
  expect(report).toMatch(/pays less than the bound.*Robust, from far.csv alone/s);
});

test.each([
  ["--method transfer-max", "needs --radius or --radii"],
  [`${MAX} --radii unknown.csv`, 'unknown.csv, line 2: there is no source "3"'],
  [`${MAX} --radii twice.csv`, "twice.csv, line 3: an earlier line covers this too"],
  [`${MAX} --radii by-file.csv`, 'no radius for source 1, state "s", action "pass"'],
  ["--radii by-file.csv", "a radius by source goes with --method transfer-avg"],
  [`${MAX} --radius 0 --test other.csv`, 'other.csv lacks state "s", action "pass"'],
  [`${MAX} --radius 0 --learner federated --option maxLevel=3`, 'Unknown option "maxLevel"'],
  ["--learner federated", "--learner goes with --method transfer-avg"],
])("%s is refused", (flags, message) => {
  const { status, stderr } = solve(flags);
  expect(stderr).toContain(message);
  expect(status).toBe(2);
});
