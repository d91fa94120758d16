import { copyFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { actionProbabilities } from "@ballast-rl/core-mdp";
import {
  loadDistances,
  loadModel,
  loadPolicyTable,
  loadRadii,
  loadWeights,
  openModel,
} from "@ballast-rl/core-mdp/node";
import { report } from "@ballast-rl/report";
import { solveSummary, solveWarnings } from "@ballast-rl/report/text";
import { solve } from "@ballast-rl/rmdp-ambiguity/solve";
import { describe, expect, test } from "vitest";
import { ballast, root, scratchProject } from "../../../tooling/testing/command.js";

const { folder, read } = scratchProject();
const table = (rows, paid = "reward") =>
  `state,action,next_state,probability,${paid}\n${rows.replaceAll(" ", "\n")}`;
const gamble = (win, loss = "lost") =>
  table(`s,bet,won,${win},10 s,bet,${loss},${1 - win},0 s,pass,won,1,3`);
const FILES = {
  "bet.csv": table("s,safe,end,1,4 s,bet,win,0.5,10 s,bet,end,0.5,0"),
  "unlucky.csv": table("s,safe,end,1,3 s,bet,win,0.1,10 s,bet,end,0.9,0"),
  "mixed-signs.csv": table("0,0,0,0.5,3 0,0,1,0.5,-1"),
  "swing.csv": table("0,0,1,1,1 1,0,0,1,-1"),
  "hostile.csv": table(
    "<script>alert(1)</script>,=cmd(),__proto__,1,1 __proto__,__proto__,\x1b[2J,1,1",
  ),
  "costs.csv": table("ok,run,ok,0.9,1 ok,run,down,0.1,100 ok,care,ok,1,20 down,fix,ok,1,0", "cost"),
  "sure.csv": table("a,edge,a,1,10 cliff,x,cliff,1,-100"),
  "loop.csv": table("s,go,s,0.9,-0.2 s,go,end,0.1,-0.2"),
  "fork.csv": table("s,wait,s,1,0 s,go,up,.5,0 s,go,down,.5,0 up,go,up,1,1 down,go,down,1,0"),
  "near.csv": gamble(0.5),
  "far.csv": gamble(0.25),
  "outside.csv": gamble(0.125, "ruined"),
  "by-file.csv": "source,state,action,radius\n./near.csv,s,bet,0.25\nfar,s,bet,0.75",
  "radii.csv": "state;action;radius\ns;bet;0,1",
  "weights.csv": "state,action,next_state,weight\ns,bet,win,3",
  "distances.csv": "state,next_state,distance\nwin,end,4",
  "initial.csv": "idstate,probability\ns,25%\nend,75%",
  "mixed.csv": "state,action,probability\ns,safe,0.5\ns,bet,0.5",
};
for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);
copyFileSync(join(root, "examples/pump.csv"), join(folder, "pump.csv"));
const command = (args) => ballast(`solve ${args}`, folder);
const at = (name) => join(folder, name);
const solved = async (names, options) => solve(await openModel(names.split(" ").map(at)), options);

test("--json prints one object, and notes go to standard error", () => {
  const { json, status, stderr } = command("bet.csv --discount 0.9 --json");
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

test("the command's result is the library's, with every side table", async () => {
  const model = await openModel(at("bet.csv"), { initial: at("initial.csv") });
  const { mdp } = model;
  const cases = {
    "--ambiguity l1 --radii radii.csv --radius 2 --weights weights.csv --policy mixed.csv": {
      radii: await loadRadii(at("radii.csv"), mdp, { radius: 2 }),
      weights: await loadWeights(at("weights.csv"), mdp),
      policy: await loadPolicyTable(at("mixed.csv"), mdp),
    },
    "--ambiguity wasserstein --radius 0.2 --distances distances.csv": {
      ambiguity: "wasserstein",
      radius: 0.2,
      distances: await loadDistances(at("distances.csv"), mdp),
    },
  };
  for (const [flags, options] of Object.entries(cases)) {
    const { json } = command(`bet.csv --discount 0.9 --initial initial.csv ${flags} --json`);
    const {
      values,
      return: value,
      errorBound,
      sweeps,
    } = await solve(model, { discount: 0.9, ...options });
    expect(json).toMatchObject({ values: [...values], return: value, errorBound, sweeps });
    expect(value).toBeCloseTo(0.25 * (options.policy ? 4.375 : 4.5), 5);
  }
});

describe("--out", () => {
  const robust = "pump.csv --discount 0.95 --ambiguity l1 --radius 0.1";
  const evaluated = async (name, policy, options) => {
    const model = await loadModel(at(name));
    return (
      await solve(model, {
        discount: 0.95,
        policy: await loadPolicyTable(at(policy), model.mdp),
        ...options,
      })
    ).return;
  };

  test("its policy and kernel give back its values, and its prices are consistent", async () => {
    const { json } = command(`${robust} --rect s --out run --json`);
    expect(readdirSync(at("run")).sort()).toEqual([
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
    expect(await evaluated("run/worst-kernel.csv", "run/policy.csv")).toBeCloseTo(json.return, 5);
    expect(json.price.find(({ size }) => size === 0.1).policy).toBeCloseTo(json.return, 5);
    expect(json.price[0].nominalPolicy).toBeCloseTo(
      (await solved("pump.csv", { discount: 0.95 })).return,
      5,
    );
    for (const { policy, nominalPolicy, best } of json.price)
      expect(Math.max(policy, nominalPolicy)).toBeLessThanOrEqual(best + 1e-5);
    const [{ state, action, gain, return: ifExact }] = json.costliest;
    expect(ifExact - json.return).toBeCloseTo(gain, 9);
    expect(read("run/report.html")).toMatch(
      new RegExp(`data on action \\S+${action}\\S+ in state \\S+${state}`),
    );
    for (const part of ["price of robustness", "<svg", "Where it differs", "What was assumed"])
      expect(read("run/report.html")).toContain(part);
  });

  test("a policy that changes with time is read back, and a run is replaced only when asked", async () => {
    const { json } = command(`${robust} --horizon 12 --out kept --json`);
    expect(json.policyByStep).toHaveLength(12);
    expect(
      await evaluated("pump.csv", "kept/policy.csv", { radius: 0.1, horizon: 12 }),
    ).toBeCloseTo(json.return, 9);

    const before = read("kept/values.csv");
    expect(command("bet.csv --discount 0.5 --out kept")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--force"),
    });
    expect(read("kept/values.csv")).toBe(before);
    expect(command("bet.csv --discount 0.5 --out kept --force").status).toBe(0);
    expect(readdirSync(at("kept"))).not.toContain("worst-kernel.csv");
  });

  test("an endless policy that changes with time is written, read back and compared", async () => {
    const { json } = command("pump.csv --discount 0.95 --risk erm --beta 0.01 --out risk --json");
    const { policy, problem } = await solved("pump.csv", { discount: 0.95 });
    expect(json.policyThereafter).toEqual(
      json.states.map((_, state) => actionProbabilities(problem.model.mdp, policy, state)),
    );
    expect(json.neutral.return).toBeLessThan(json.return);
    expect(json.neutral.meanReturn).toBeGreaterThan(json.meanReturn);
    expect(read(json.report)).toMatch(/Risk-averse policy.*Risk-neutral policy/s);

    const again = (options) => evaluated("pump.csv", "risk/policy.csv", options);
    expect(await again({ risk: "erm", beta: 0.01 })).toBeCloseTo(json.return, 5);
    expect(await again()).toBeCloseTo(json.meanReturn, 5);
    expect(await again({ radius: 0.1 })).toBeLessThan(json.meanReturn);
  });

  test("the worst kernel of a cost model has costs, and so the same value", async () => {
    const { json } = command("costs.csv --discount 0.9 --radius 0.2 --out kernel --json");
    expect((await solved("kernel/worst-kernel.csv", { discount: 0.9 })).return).toBeCloseTo(
      json.return,
      5,
    );
  });

  test("users' text stays text", () => {
    const { stdout, stderr } = command("hostile.csv --discount 0.5 --radius 0.1 --out hostile");
    expect(stdout + stderr).not.toContain("\x1b");
    expect(read("hostile/report.html")).not.toContain("<script");
    expect(read("hostile/policy.csv")).toContain(",'=cmd(),1\n__proto__,__proto__,1");
  });

  test("infinite values are reported, not plotted", () => {
    const { status, json } = command(
      "bet.csv --criterion reach-reward --target end --radius 0.1 --out infinite --json",
    );
    expect([status, json.values]).toEqual([0, ["Infinity", 0, "Infinity"]]);
    expect(read("infinite/report.html")).toContain("are not drawn");
  });

  test("a target outside the balls breaks the bound, and the summary and report say so", () => {
    const { stdout, stderr, status } = command(
      "near.csv far.csv --discount 0.9 --method transfer-max --radii by-file.csv --radius 0 --start s --test outside.csv --learner federated --option steps=200 --out transfer",
    );
    expect(status).toBe(0);
    expect(stdout).toMatch(/return: 3.75 .*\n.*holds only if every.*\n.*\nOn the test model: 1.25/);
    expect(stderr).toContain("pays less than the bound");
    expect(read("transfer/report.html")).toMatch(
      /pays less than the bound.*Robust, from far.csv alone/s,
    );
  });
});

describe("the wording", () => {
  test.each([
    ["costs.csv", { discount: 0.9, radius: 0.1 }],
    ["costs.csv", { horizon: 5, risk: "evar", level: 0.2 }],
    ["costs.csv costs.csv", { horizon: 5, method: "cadp" }],
  ])("calls the costs of %s costs with %j", async (names, options) => {
    const result = await solved(names, options);
    const summary = solveSummary(result, "report.html");
    expect(summary).toMatch(/Minimise the (total )?cost/);
    expect(summary + (await report(result))).not.toMatch(/\b(returns?|earns?|rewards?)\b/i);
  });

  test("claims no worst case for a set that can change nothing", async () => {
    const options = { discount: 0.9, radius: 0.5 };
    expect(solveSummary(await solved("sure.csv", options))).toMatch(
      /^Return: .*\nThis is the nominal value.*--support all/m,
    );
    expect(solveSummary(await solved("sure.csv", { ...options, support: "all" }))).toContain(
      "Worst-case return",
    );
  });

  test("names the gain, and the test models", async () => {
    expect(await report(await solved("pump.csv", { criterion: "average", radius: 0.1 }))).toContain(
      "Worst-case gain",
    );
    const many = { horizon: 1, method: "cadp", test: await loadModel(at("unlucky.csv")) };
    expect(await report(await solved("bet.csv unlucky.csv", many))).toContain("On the test models");
  });

  test.each([
    ["pump.csv", { discount: 0.99, method: "value-iteration", maxSweeps: 3 }, "--max-sweeps"],
    ["swing.csv", { discount: 1 }, "above the tolerance"],
    ["mixed-signs.csv", { discount: 1, maxSweeps: 1 }, "no bound on the error is known"],
  ])("says why %s did not converge", async (name, options, message) => {
    const result = await solved(name, options);
    expect([result.converged, solveWarnings(result)]).toEqual([
      false,
      [expect.stringContaining(message)],
    ]);
  });
});

test("an unbounded ERM is a result, which names its cause", () => {
  const { status, json, stderr } = command("loop.csv --risk erm --beta 1 --json --out unbounded");
  expect(status).toBe(0);
  expect(json).toMatchObject({ return: "-Infinity", unbounded: { state: "s", action: "go" } });
  expect(stderr).toMatch(/state "s", action "go".*Lower --beta/);
});

test("not converging is exit status 1, with a true bound and the cause", () => {
  const { json, stderr, status } = command("fork.csv --criterion average --json");
  expect([status, json]).toMatchObject([1, { converged: false, multichain: true, bias: null }]);
  const state = json.states.indexOf("s");
  expect(json.values[state]).toBeCloseTo(0.5, 5);
  expect(json.bounds.lower[state]).toBeLessThanOrEqual(0.5);
  expect(json.bounds.upper[state]).toBeGreaterThanOrEqual(0.5);
  expect(stderr).toMatch(/multichain.*"down".*"up"/);
});

test.each([
  ["absent.csv --discount 0.9", "Cannot read absent.csv"],
  ["absent.csv --discount 0.9 --test pump.csv", "--test goes with --method cadp"],
  ["pump.csv --discount high", "Write a number"],
  ["pump.csv --discuont 0.9", "Did you mean --discount?"],
  ["pump.csv --discount 0.9 --ambiguity l3", "Allowed choices"],
  [
    "pump.csv --discount 0.9 --radius 1 --unlisted-reward 0",
    "--unlisted-reward goes with --support all.",
  ],
  ["pump.csv --discount 0.9 --option steps=1", "--option goes with --learner."],
  ["pump.csv --discount 0.9 --out pump.csv", "Cannot write pump.csv"],
  ["bet.csv --discount 0.9 --radii radii.csv", "give --radius for the rest"],
])("bad input is exit status 2 and one message: %s", (args, message) => {
  const { status, stdout, stderr } = command(`${args} --json`);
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
