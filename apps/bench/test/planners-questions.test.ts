import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchProject } from "../../../tooling/testing/command.js";

const { folder, run, read } = scratchProject();
const write = (name, ...lines) => writeFileSync(join(folder, name), lines.join("\n"));

// A toss costs 0 or 3. Then keeping costs 3, and betting 0 or 5.
write(
  "toss.csv",
  "state,action,next_state,probability,cost",
  "a,toss,b,0.5,0",
  "a,toss,b,0.5,3",
  "b,keep,end,1,3",
  "b,bet,end,0.5,0",
  "b,bet,end,0.5,5",
);
const TOSS = "solve toss.csv --start a --horizon 2 --level 0.75";

test("static CVaR writes rules that read back, and only it evaluates them", () => {
  // Keeping after 0 and betting after 3 costs 3, 3, 3 or 8.
  const { stdout } = run(`${TOSS} --risk static-cvar --out toss`);
  expect(stdout).toContain("CVaR, the mean cost of the worst 75% of episodes: 4.6666667");
  expect(read("toss/policy.csv")).toMatch(
    /^step,state,cost_so_far_at_least,action\n.*1,b,,keep\n1,b,[\d.]+,bet\n/s,
  );
  const stored = JSON.parse(read("toss/result.json"));
  expect(stored).toMatchObject({
    risk: "static-cvar",
    nested: false,
    meanReturn: expect.closeTo(4.25, 9),
  });
  expect(stored.policyRules.at(-1)).toMatchObject({ step: 1, state: "b", action: "bet" });
  expect(read("toss/report.html")).toContain("Where the cost so far matters");

  const again = run(`${TOSS} --risk static-cvar --policy toss/policy.csv --json`);
  expect(again.json.return).toBeCloseTo(14 / 3, 9);
  const refused = run(`${TOSS} --risk cvar --policy toss/policy.csv`);
  expect([refused.status, refused.stderr]).toEqual([
    2,
    expect.stringContaining("only --risk static-cvar"),
  ]);
});

test("nested CVaR says that it is nested, beside its policy's static CVaR", () => {
  // It keeps, and so costs 3 or 6.
  const { stdout } = run(`${TOSS} --risk cvar --out nested`);
  expect(stdout).toMatch(
    /Nested CVaR: 5 .*\n.*worst 75% of episodes, which for this policy is 5\./,
  );
  expect(JSON.parse(read("nested/result.json"))).toMatchObject({
    measure: "Nested CVaR",
    staticCvar: { return: expect.closeTo(5, 9) },
  });
});

// Going fast earns 4 and costs 2, so a budget of 0.5 allows it a quarter of the time.
const ROAD = ["s,slow,home,1,1", "s,fast,ditch,1,4"];
write("road.csv", "state,action,next_state,probability,reward", ...ROAD);
write(
  "both.csv",
  "state,action,next_state,probability,reward,cost",
  `${ROAD[0]},0`,
  `${ROAD[1]},2`,
);
write("fuel.csv", "state,action,cost", "s,fast,2");
write("noted.csv", "state,action,seen at,cost", "s,fast,ditch,2", "s,slow,garage,0");
write("arrival.csv", "state,ends in,cost", "s,ditch,2");
write(
  "road.drn",
  "@type: MDP\n@reward_models\nfuel pay\n@nr_states\n2\n@model",
  "state 0 [0, 0] init\naction slow [0, 1]\n1 : 1\naction fast [2, 4]\n1 : 1",
  "state 1 [0, 0]\naction stay [0, 0]\n1 : 1",
);

test.each([
  "both.csv --start s --budget 0.5",
  "road.csv --start s --budget 0.5 --costs fuel.csv",
  "road.csv --start s --budget 0.25 --unsafe ditch",
  "road.drn --budget 0.5 --costs fuel",
  "both.csv --start s --budget 0.25 --unsafe ditch --rewards reward",
  "road.csv --start s --budget 0.5 --costs noted.csv",
])("a budget takes its costs from %s", (model) => {
  const { json } = run(`solve ${model} --discount 0.9 --json`);
  expect(json).toMatchObject({
    return: expect.closeTo(1.75, 5),
    feasible: true,
    converged: true,
    leastCost: 0,
  });
  expect(json.policy[json.states.findIndex((id) => id === "s" || id === "0")].fast).toBeCloseTo(
    0.25,
    5,
  );
});

test("nature pays for entering an unsafe state that is listed with probability 0", () => {
  write("slip.csv", "state,action,next_state,probability,reward", ROAD[0], "s,slow,ditch,0,1");
  const flags = "--start s --horizon 1 --budget 1 --radius 0.2 --json";
  const listed = run(`solve slip.csv ${flags} --unsafe ditch --support listed`);
  expect(listed.json.cost).toBeCloseTo(0.1, 9);
  expect(run(`solve both.csv ${flags} --support all`).json.notes).toContain(
    "For the budget, an unlisted transition has its pair's highest cost.",
  );
});

test("a table of costs charges the rows that terminate in a state too", () => {
  write(
    "stop.csv",
    "state,action,next_state,probability,reward,terminated",
    "a,go,b,0.75,1,0",
    "a,go,b,0.25,1,1",
    "b,go,a,1,1,0",
  );
  write("toll.csv", "state,next_state,cost", "a,b,4");
  const { json } = run("solve stop.csv --start a --horizon 1 --budget 9 --costs toll.csv --json");
  expect(json.cost).toBeCloseTo(4, 9);
});

test("a policy within a budget reads back, and fails a smaller one", () => {
  const flags = "solve both.csv --start s --horizon 1";
  expect(run(`${flags} --budget 0.5 --out road`).stdout).toContain(
    "which is within the budget of 0.5",
  );
  expect(read("road/values.csv")).toMatch(/^state,value,cost\n/);
  expect(read("road/report.html")).toContain("What another budget would buy");
  expect(run(`${flags} --budget 0.5 --policy road/policy.csv`).status).toBe(0);
  const over = run(`${flags} --budget 0.4 --policy road/policy.csv`);
  expect([over.status, over.stdout]).toEqual([
    1,
    expect.stringContaining("over the budget of 0.4"),
  ]);
});

test.each([
  ["both.csv --budget -1", "The least expected cost is 0, so raise --budget"],
  ["road.csv --budget 1", "--unsafe A,B"],
  ["road.drn --budget 1", 'It has only "fuel", "pay"'],
  ["toss.csv --budget 1", "nothing to optimise"],
  ["both.csv --budget 1 --unsafe ditch", "Choose one to optimise"],
  ["road.csv --budget 1 --costs arrival.csv", 'the column "ends in" holds next states'],
  ["road.csv --budget 1 --unsafe ditch --radius 0.2 --support all", "use --support listed"],
  ["road.csv --unsafe ditch", "--unsafe goes with --budget"],
  ["both.csv --budget 1 --risk evar --level 0.1", "--budget takes no --risk"],
  ["both.csv --budget 1 --radius 0.1 --nature max", "kept in the worst case"],
  ["toss.csv --risk static-cvar", "needs a --level above 0"],
  ["toss.csv --risk static-cvar --level 0.1 --nested", "takes no --nested"],
])("solve %s is refused", (flags, message) => {
  const { status, stderr } = run(`solve ${flags} --discount 0.9`);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

// The short way passes through the mud half of the time, and the long way costs 1.
write(
  "mud.csv",
  "state,action,next_state,probability,cost",
  "s,short,goal,0.5,0",
  "s,short,mud,0.5,0",
  "s,long,goal,0.9,1",
  "s,long,lost,0.1,1",
  "mud,on,goal,1,7",
);

test("states to avoid end an episode, for a budget too, and are refused where they would be ignored", () => {
  const flags = "solve mud.csv --start s --target goal --avoid mud";
  expect(run(flags).stdout).toMatch(/reaching goal without touching mud\n.*Probability: 0.9 /s);
  expect(run(`${flags} --budget 0.5 --json`).json.return).toBeCloseTo(0.7, 5);
  for (const more of ["--discount 0.9", "--risk evar --level 0.5", "--method cadp --horizon 2"])
    expect(run(`${flags} ${more}`)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/avoid|target/),
    });
});

test("a budget that only a single random decision can spend leaves a true gap, and says why", () => {
  write("wait.csv", "state,action,next_state,probability,cost", "s,wait,s,1,0", "s,go,goal,1,2");
  const flags = "solve wait.csv --start s --target goal --budget 1 --json";
  const { status, stderr, json } = run(flags);
  expect([status, stderr]).toEqual([1, expect.stringContaining("whether to wait for ever")]);
  expect(json.return + json.gap).toBeGreaterThanOrEqual(0.5);
  expect(run(`${flags} --horizon 5`).json.return).toBeCloseTo(0.5, 5);
});
