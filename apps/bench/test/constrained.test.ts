import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ballast, scratchFolder } from "../../../tooling/testing/command.js";

const folder = scratchFolder();
const write = (name, text) => writeFileSync(join(folder, name), text);
write(
  "bet.csv",
  "state,action,next_state,probability,reward\ns,bet,heads,0.5,1\ns,bet,tails,0.5,0\ns,pass,tails,1,0\n",
);
const train = (rest) =>
  ballast(
    `train rc-ac --env bet.csv --start s --discount 0.9 --steps 5000 --option radius=0.4 --json ${rest}`,
    folder,
  );

test("a table and unsafe states give the same costs, and the budget is met", () => {
  write("costs.csv", "State;Action;Next_State;Cost\r\ns;;heads;1,0\r\n");
  const [byTable, byStates] = ["costs=costs.csv", "unsafe=heads"].map(
    (option) => train(`--option ${option} --option budget=0.42`).json,
  );
  expect(byTable).toMatchObject({
    feasible: true,
    robustReturn: byStates.robustReturn,
    nominalOptimum: expect.closeTo(0.42, 5),
  });
  expect(byTable.robustCost).toBeGreaterThan(0.38);
  expect(byTable.robustCost).toBeLessThanOrEqual(0.42);
});

test("an impossible budget fails, says why, and still saves the run", () => {
  const { status, stderr, json } = train("--option unsafe=heads,tails --option budget=0.5");
  expect(status).toBe(1);
  expect(stderr).toContain("The safest of all policies costs 1,");
  expect(json).toMatchObject({ feasible: false, nominalOptimum: null });
  expect(readFileSync(join(folder, json.report), "utf8")).toContain("No iterate was proved");
});

test("a cost that could never be paid is refused by its line", () => {
  write("never.csv", "state,action,next_state,cost\ns,pass,heads,1\n");
  expect(train("--option costs=never.csv")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/never\.csv.*line 2.*no such transition/),
  });
});
