import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchProject } from "../../../tooling/testing/command.js";

const { folder, run, read } = scratchProject();
const write = (name, paid, rows) =>
  writeFileSync(
    join(folder, name),
    [`state,action,next_state,probability,${paid}`, ...rows].join("\n"),
  );
const ROWS = ["ok,run,ok,0.9,1", "ok,run,down,0.1,100", "ok,care,ok,1,20", "down,fix,ok,1,0"];
write("costs.csv", "cost", ROWS);
write("rewards.csv", "reward", ROWS);
write(
  "negated.csv",
  "reward",
  ROWS.map((row) => row.replace(/\d+$/, "-$&")),
);

test.each(["--ambiguity kl", "--rect s", "--nature min", "--criterion average"])(
  "costs mirror negated rewards with %s",
  (flags) => {
    const common = `${flags.includes("average") ? "" : "--discount 0.9 "}--radius 0.2 --json`;
    const mirrored = -run(`solve negated.csv ${common} ${flags.replace("min", "max")}`).json.return;
    expect(run(`solve costs.csv ${common} ${flags}`).json.return).toBeCloseTo(mirrored, 5);
    expect(run(`solve rewards.csv --agent min ${common} ${flags}`).json.return).toBeCloseTo(
      mirrored,
      5,
    );
  },
);

test.each(["costs.csv", "rewards.csv --agent min"])(
  "an unlisted transition of %s has the highest cost",
  (model) => {
    const { json } = run(`solve ${model} --discount 0.9 --radius 0.2 --support all --json`);
    // Nature moves 0.1 of each row to `down`, at a cost of 100.
    const ok = (20.8 * 0.91 + 0.18 * 10) / (0.28 * 0.91 - 0.18 * 0.81);
    expect(json.return).toBeCloseTo((ok + (10 + 0.81 * ok) / 0.91) / 2, 4);
  },
);

test.each([
  "--discount 0.9 --radius 0.1",
  "--horizon 5 --risk evar --level 0.2",
  "costs.csv --horizon 5 --method cadp",
])("costs are called costs with %s", (flags) => {
  const { stdout, stderr } = run(`solve costs.csv ${flags} --out run --force`);
  expect(stdout, stderr).toMatch(/Minimise the (total )?cost/);
  expect(stdout + read("run/report.html")).not.toMatch(/\b(returns?|earns?|rewards?)\b/i);
});

test("a set that can change nothing does not claim a worst case", () => {
  write("sure.csv", "reward", ["a,edge,a,1,10", "cliff,x,cliff,1,-100"]);
  expect(run("solve sure.csv --discount 0.9 --radius 0.5").stdout).toMatch(
    /^Return: .*\nThis is the nominal value.*--support all/m,
  );
  expect(run("solve sure.csv --discount 0.9 --radius 0.5 --support all").stdout).toContain(
    "Worst-case return",
  );
});

test("the worst kernel of a cost model has costs, and so the same value", () => {
  const robust = run("solve costs.csv --discount 0.9 --radius 0.2 --out kernel --json").json;
  const again = run("solve kernel/worst-kernel.csv --discount 0.9 --json").json;
  expect(again.return).toBeCloseTo(robust.return, 5);
});

test("a log of rewards is not minimised because its structure has costs", () => {
  writeFileSync(join(folder, "log.csv"), "state,action,next_state,reward\nok,care,ok,-20");
  const { status, stderr } = run(
    "learn log.csv --structure costs.csv --discount 0.9 --reward-source noisy",
  );
  expect([status, stderr]).toEqual([2, expect.stringContaining("costs, and the other rewards")]);
});

test("radii for some actions do not cover all under another heading", () => {
  writeFileSync(join(folder, "radii.csv"), "state,treatment,radius\nok,care,0.4");
  const { status, stderr } = run("solve costs.csv --discount 0.9 --radius 0 --radii radii.csv");
  expect([status, stderr]).toEqual([2, expect.stringContaining('holds the action "care"')]);
});
