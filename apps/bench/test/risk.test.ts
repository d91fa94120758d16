import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root, scratchProject } from "../../../tooling/testing/command.js";

const { folder, run, read } = scratchProject();
const write = (name, rows) =>
  writeFileSync(join(folder, name), `state,action,next_state,probability,reward\n${rows}\n`);
write("coins.csv", "s,toss,s,0.5,0\ns,toss,s,0.5,1");
write("loop.csv", "s,go,s,0.9,-0.2\ns,go,end,0.1,-0.2");
write("low.csv", "s,go,end,0.5,0\ns,go,end,0.5,4");
write("high.csv", "s,go,end,1,10");

test.each(["auto", "value-iteration", "policy-iteration", "linear-program"])(
  "--method %s finds the gambler's EVaR",
  (method) => {
    const { json } = run(`solve gamblers-ruin --risk evar --level 0.4 --method ${method} --json`);
    expect(json).toMatchObject({
      criterion: "total",
      risk: "evar",
      nested: false,
      converged: true,
    });
    expect(Math.abs(json.return - 1.599396)).toBeLessThan(2e-6);
    expect(json.policy.slice(1, 3)).toEqual([{ quit: 1 }, { "bet 1": 1 }]);
  },
);

test("ERM is of the whole return unless it is --nested, and repeated rows keep their risk", () => {
  const found = ["", " --nested"].map(
    (flag) => run(`solve coins.csv --risk erm --beta 0.9 --discount 0.9 --json${flag}`).json.return,
  );
  expect(found).toEqual([expect.closeTo(4.418519, 5), expect.closeTo(3.911037, 5)]);
});

test("with several models, CVaR is over them unless told otherwise", () => {
  const found = ["", " --over transitions"].map(
    (flag) =>
      run(`solve low.csv high.csv --risk cvar --level 0.25 --start s --json${flag}`).json.return,
  );
  expect(found).toEqual([expect.closeTo(2, 6), expect.closeTo(0, 6)]);
});

test("an unbounded ERM is a result, which names its cause", () => {
  const { status, json, stderr } = run("solve loop.csv --risk erm --beta 1 --json --out unbounded");
  expect(status).toBe(0);
  expect(json).toMatchObject({ return: "-Infinity", unbounded: { state: "s", action: "go" } });
  expect(stderr).toMatch(/state "s", action "go".*Lower --beta/);
});

test("an endless policy that changes with time is written, read back and compared", () => {
  const task = `solve ${join(root, "examples/pump.csv")} --discount 0.95 --json`;
  const { json } = run(`${task} --risk erm --beta 0.01 --out pump`);
  expect(json.policyThereafter).toEqual(run(task).json.policy);
  expect(json.neutral.return).toBeLessThan(json.return);
  expect(json.neutral.meanReturn).toBeGreaterThan(json.meanReturn);
  expect(read(json.report)).toMatch(/Risk-averse policy.*Risk-neutral policy/s);

  const again = (flags) => run(`${task} --policy pump/policy.csv${flags}`).json.return;
  expect(again(" --risk erm --beta 0.01")).toBeCloseTo(json.return, 5);
  expect(again("")).toBeCloseTo(json.meanReturn, 5);
  expect(again(" --radius 0.1")).toBeLessThan(json.meanReturn);
});

test("a domain brings its discount, and takes parameters", () => {
  expect(run("solve river-swim --json").json.return).toBeCloseTo(10577.77, 2);
  expect(run("solve river-swim --param states=3 --horizon 2 --json").json.states).toHaveLength(3);
});

test.each([
  ["coins.csv --risk erm --beta 1", /come back to state "s", action "toss" for ever/],
  ["loop.csv --risk erm --level 0.1", /erm needs --beta.*takes no --level/],
  ["loop.csv --risk evar", /evar needs --level/],
  ["loop.csv --risk cvar --level 95", /tail share/],
  ["loop.csv --level 0.1 --discount 0.9", /--level goes with --risk/],
  ["loop.csv --risk erm --beta 1 --radius 0.1", /takes no --radius/],
  ["loop.csv --risk cvar --level 0.5 --over models", /needs several model files/],
  ["loop.csv --method linear-program --discount 0.9", /goes with --risk/],
  ["loop.csv --param a=1 --discount 0.9", /built-in domain/],
  ["clif", /no file or built-in domain "clif".*cliff/],
  ["cliff --param slip=2", /slip must be a number from 0 to 1/],
])("solve %s is refused", (args, message) => {
  expect(run(`solve ${args}`)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});
