import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ballast, root, scratchFolder } from "../../../tooling/testing/command.js";

const folder = scratchFolder();
const HEADER = "state,action,next_state,probability,reward";
const FILES = {
  "bet.csv": `${HEADER}\ns,safe,end,1,4\ns,bet,win,0.5,10\ns,bet,end,0.5,0`,
  "unlucky.csv": `${HEADER}\ns,safe,end,1,3\ns,bet,win,0.1,10\ns,bet,end,0.9,0`,
  "endless.csv": `${HEADER}\n0,0,0,1,1`,
  "mixed-signs.csv": `${HEADER}\n0,0,0,0.5,3\n0,0,1,0.5,-1`,
  "swing.csv": `${HEADER}\n0,0,1,1,1\n1,0,0,1,-1`,
  "hostile.csv": `${HEADER}\n<script>alert(1)</script>,=cmd(),__proto__,1,1\n__proto__,__proto__,\x1b[2J,1,1`,
  "interval.csv": "state,action,next_state,lower,upper\ns,go,win,0.3,0.6\ns,go,end,0.2,0.9",
  "radii.csv": "state;action;radius\ns;bet;0,1",
  "weights.csv": "state,action,next_state,weight\ns,bet,win,3",
  "distances.csv": "state,next_state,distance\nwin,end,4",
  "initial.csv": "idstate,probability\ns,25%\nend,75%",
  "mixed.csv": "state,action,probability\ns,safe,0.5\ns,bet,0.5",
  "stranger.csv": "state,probability\ns,0.5\nmoon,0.5",
};
for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
copyFileSync(join(root, "examples/pump.csv"), join(folder, "pump.csv"));
const solve = (args) => ballast(`solve ${args}`, folder);
const read = (path) => readFileSync(join(folder, path), "utf8");

test("--json prints one object, and notes go to standard error", () => {
  const { json, status, stderr } = solve("bet.csv --discount 0.9 --json");
  expect(status).toBe(0);
  expect(json).toMatchObject({
    states: ["s", "end", "win"],
    values: [5, 0, 0],
    policy: [{ bet: 1 }, {}, {}],
    converged: true,
  });
  expect(json.return).toBeCloseTo(5 / 3, 9);
  expect(Object.keys(json.seconds)).toEqual(["load", "solve"]);
  expect(stderr).toContain("terminal");
});

test.each([
  ["--ambiguity l1 --radius 0.1", 4.5],
  ["--ambiguity l1 --radius 0.5", 4],
  ["--ambiguity l1 --radius 0.1 --nature max", 5.5],
  ["--ambiguity l1 --radius 0.1 --agent min", 4],
  ["--ambiguity l1 --radius 0.1 --rect s", 4.5],
  ["--ambiguity l1 --radius 0.1 --weights weights.csv", 4.75],
  ["--ambiguity l1 --radius 0.1 --support all --unlisted-reward -10", 4 + 0.045 * (4 / 0.955)],
  ["--ambiguity l1 --radii radii.csv --radius 2", 4.5],
  ["--ambiguity linf --radius 0.02", 4.8],
  [`--ambiguity kl --radius ${0.45 * Math.log(0.9) + 0.55 * Math.log(1.1)}`, 4.5],
  ["--ambiguity chi2 --radius 0.01", 4.5],
  ["--ambiguity wasserstein --radius 0.2 --distances distances.csv", 4.5],
  ["--ambiguity contamination --radius 0.1", 4.5],
  ["--policy mixed.csv --ambiguity l1 --radius 0.2", 4],
  ["unlucky.csv", 3.5],
  ["unlucky.csv --ambiguity models", 3],
])("%s", (flags, value) => {
  expect(solve(`bet.csv ${flags} --discount 0.9 --start s --json`).json.return).toBeCloseTo(
    value,
    5,
  );
});

test("criteria follow from the flags", () => {
  expect(solve("bet.csv --discount 1 --initial initial.csv --json").json).toMatchObject({
    criterion: "total",
    return: 1.25,
  });
  expect(solve("bet.csv --horizon 2 --json").json.policyByStep).toHaveLength(2);
  expect(solve("interval.csv --target win --json").json.values[0]).toBeCloseTo(0.3, 9);
  expect(solve("bet.csv --criterion reach-reward --target end --json").json.values).toEqual([
    "Infinity",
    0,
    "Infinity",
  ]);
});

describe("--out", () => {
  const robust = "pump.csv --discount 0.95 --ambiguity l1 --radius 0.1";

  test("its policy and kernel give back its values, and its prices are consistent", () => {
    const { json } = solve(`${robust} --rect s --out run --json`);
    expect(readdirSync(join(folder, "run")).sort()).toEqual([
      "policy.csv",
      "report.html",
      "result.json",
      "values.csv",
      "worst-kernel.csv",
    ]);
    expect(JSON.parse(read("run/result.json"))).toMatchObject({
      formatVersion: 1,
      values: json.values,
    });
    expect(
      solve("run/worst-kernel.csv --discount 0.95 --policy run/policy.csv --json").json.return,
    ).toBeCloseTo(json.return, 5);
    expect(json.price.find(({ size }) => size === 0.1).policy).toBeCloseTo(json.return, 5);
    expect(json.price[0].nominalPolicy).toBeCloseTo(
      solve("pump.csv --discount 0.95 --json").json.return,
      5,
    );
    expect(
      json.price.every(
        ({ policy, nominalPolicy, best }) => Math.max(policy, nominalPolicy) <= best + 1e-5,
      ),
    ).toBe(true);
    for (const part of ["price of robustness", "<svg", "Where it differs", "What was assumed"])
      expect(read("run/report.html")).toContain(part);
  });

  test("a policy that changes with time is read back", () => {
    const { json } = solve(`${robust} --horizon 12 --out timed --json`);
    expect(
      solve(`${robust} --horizon 12 --policy timed/policy.csv --json`).json.return,
    ).toBeCloseTo(json.return, 9);
  });

  test("a run is replaced only when asked, and then wholly", () => {
    solve(`${robust} --out kept`);
    const before = read("kept/values.csv");
    expect(solve("bet.csv --discount 0.5 --out kept")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--force"),
    });
    expect(read("kept/values.csv")).toBe(before);
    expect(solve("bet.csv --discount 0.5 --out kept --force").status).toBe(0);
    expect(readdirSync(join(folder, "kept"))).not.toContain("worst-kernel.csv");
  });

  test("users' text stays text", () => {
    const { stdout, stderr } = solve("hostile.csv --discount 0.5 --radius 0.1 --out hostile");
    expect(stdout + stderr).not.toContain("\x1b");
    expect(read("hostile/report.html")).not.toContain("<script");
    expect(read("hostile/policy.csv")).toContain(",'=cmd(),1\n__proto__,__proto__,1");
  });

  test("infinite values are reported, not plotted", () => {
    expect(
      solve("bet.csv --criterion reach-reward --target end --radius 0.1 --out infinite").status,
    ).toBe(0);
    expect(read("infinite/report.html")).toContain("are not drawn");
  });
});

test.each([
  ["pump.csv --discount 0.99 --method value-iteration --max-sweeps 3", "--max-sweeps"],
  ["swing.csv --discount 1", "above the tolerance"],
  ["mixed-signs.csv --discount 1 --max-sweeps 1", "no bound on the error is known"],
])("not converging is exit status 1, with the result: %s", (args, message) => {
  const { status, json, stderr } = solve(`${args} --json`);
  expect([status, json.converged]).toEqual([1, false]);
  expect(stderr).toContain(message);
});

test.each([
  ["absent.csv --discount 0.9", "Cannot read absent.csv"],
  ["pump.csv", "Say what counts"],
  ["pump.csv --discount high", "Write a number"],
  ["pump.csv --discount 2", "from 0 to 1, not 2"],
  ["pump.csv --discuont 0.9", "Did you mean --discount?"],
  ["pump.csv --discount 0.9 --ambiguity l3", "Allowed choices"],
  ["pump.csv --discount 0.9 --ambiguity kl", "needs --radius"],
  ["pump.csv --discount 0.9 --ambiguity kl --radius 0.1 --rect s", "l1 only"],
  ["pump.csv --discount 0.9 --ambiguity l1 --radius -1", "0 or more, not -1"],
  ["pump.csv --discount 0.9 --ambiguity wasserstein --radius 1", "needs a distance"],
  ["pump.csv --discount 0.9 --ambiguity interval", "has no intervals"],
  ["pump.csv --discount 0.9 --out pump.csv", "Cannot write pump.csv"],
  [
    "bet.csv --discount 0.9 --ambiguity l1 --radii radii.csv",
    'no radius for state "s", action "safe"',
  ],
  [
    "bet.csv --discount 0.9 --initial stranger.csv",
    'stranger.csv, line 3: The model has no state "moon"',
  ],
  ["interval.csv --discount 0.9", "has no rewards"],
  ["interval.csv --target win --radius 0.1", "--radius goes with"],
  ["endless.csv --discount 1", "average criterion"],
])("bad input is exit status 2 and one message: %s", (args, message) => {
  const { status, stdout, stderr } = solve(`${args} --json`);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test.each(["--help", "solve --help", "bench --help", "bench speed --help"])(
  "%s has an example",
  (args) => {
    expect(ballast(args)).toMatchObject({ status: 0, stdout: expect.stringContaining("Example") });
  },
);

describe("many models", () => {
  const planned = "bet.csv unlucky.csv --horizon 1 --start s --method cadp";

  test("the result has the mean return, the gap to the oracle, and the test return", () => {
    const { json } = solve(`${planned} --test unlucky.csv --out many --json`);
    expect(json).toMatchObject({
      return: 3.5,
      errorBound: 0.5,
      testReturn: 3,
      modelReturns: [4, 3],
      converged: true,
    });
    expect(json.policyByStep[0][0]).toEqual({ safe: 1 });
    expect(read("many/report.html")).toContain("On the test models");
  });

  test.each([
    ["bet.csv --horizon 1 --method wsu", "needs several model files"],
    ["bet.csv unlucky.csv --discount 0.9 --method mvp", "needs --horizon"],
    [`${planned} --radius 0.1`, "takes no --radius"],
    [`${planned} --test pump.csv`, "pump.csv does not fit"],
    ["bet.csv --horizon 1 --test unlucky.csv", "--test goes with"],
  ])("bad input is named: %s", (args, message) => {
    expect(solve(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});
