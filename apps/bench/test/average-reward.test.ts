import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchProject } from "../../../tooling/testing/command.js";

const { folder, run, read } = scratchProject();
const write = (name, ...rows) =>
  writeFileSync(
    join(folder, name),
    `state,action,next_state,probability,reward\n${rows.join("\n")}`,
  );
write("two.csv", "0,A,0,.9,.5\n0,A,1,.1,.5", "0,B,0,.5,0\n0,B,1,.5,0", "1,A,0,.1,1\n1,A,1,.9,1");
write("fork.csv", "s,wait,s,1,0", "s,go,up,.5,0\ns,go,down,.5,0", "up,go,up,1,1\ndown,go,down,1,0");
writeFileSync(join(folder, "a.csv"), "state,action\n0,A\n1,A");
const ROBUST = "solve two.csv --criterion average --ambiguity l1 --radius 0.1 --json";

test("the gain, the bias and their price are reported", () => {
  const { json, status } = run(`${ROBUST} --out gain`);
  expect([status, json.criterion, json.policy[0]]).toEqual([0, "average", { B: 1 }]);
  expect(Math.abs(json.return - 3 / 4)).toBeLessThanOrEqual(json.errorBound);
  expect(json.bias[1]).toBeCloseTo(5 / 3, 4);
  expect(json.price[0].best).toBeCloseTo(5 / 6, 5);
  expect(read("gain/report.html")).toContain("Worst-case gain");
});

test("the reduction evaluates a policy", () => {
  const { json } = run(`${ROBUST} --policy a.csv --method reduction --span 5 --tolerance 0.005`);
  expect(json).toMatchObject({ discount: 0.999, span: 5, converged: true });
  expect(Math.abs(json.return - 5 / 8)).toBeLessThanOrEqual(json.errorBound);
});

test("a multichain model gets its gains, a true bound and the cause", () => {
  const { json, stderr, status } = run("solve fork.csv --criterion average --json");
  expect(json).toMatchObject({ multichain: true, bias: null });
  expect(status).toBe(json.converged ? 0 : 1);
  const state = json.states.indexOf("s");
  expect(json.values[state]).toBeCloseTo(0.5, 5);
  expect(json.bounds.lower[state]).toBeLessThanOrEqual(0.5);
  expect(json.bounds.upper[state]).toBeGreaterThanOrEqual(0.5);
  expect(stderr).toMatch(/multichain.*"down".*"up"/);
});

test.each([
  ["--criterion average --risk erm --beta 1", "--ambiguity kl"],
  ["--criterion average --target 1", "takes no target"],
  ["--discount 0.9 --method reduction", "goes with --criterion average"],
  ["--discount 1", "--criterion average"],
])("%s is refused", (flags, message) => {
  const { status, stderr } = run(`solve two.csv ${flags}`);
  expect(status).toBe(2);
  expect(stderr).toContain(message);
});

test.each(["average-mlmc-q", "average-batch-q", "robust-nac"])("%s is judged exactly", (name) => {
  const { json } = run(`train ${name} --env two.csv --option radius=0.1 --steps 3e5 --json`);
  expect(json.optimum).toBeCloseTo(3 / 4, 5);
  expect(json.robustGain).toBeCloseTo(3 / 4, 2);
  expect(json.finalReturn).toBeCloseTo(5 / 6, 2);
});
