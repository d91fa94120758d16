import { expect, test } from "vitest";
import { logFromRows, readLog } from "../src/index.js";

test("a log keeps its order, ids, gaps and ends", async () => {
  const log = await readLog(
    "Count;State;Action;Next state;Reward;Done\n2;10;é;2;1,5;no\n1;2;é;;NA;TRUE\n",
  );
  expect(log).toMatchObject({ stateIds: ["2", "10"], actionIds: ["é"] });
  const columns = ["state", "next", "reward", "count", "ended", "line"].map((name) => [
    ...log[name],
  ]);
  expect(columns).toEqual([
    [1, 0],
    [0, -1],
    [1.5, Number.NaN],
    [2, 1],
    [0, 1],
    [2, 3],
  ]);
});

test("NA is a missing state, unless the user says that it is a name", async () => {
  const header = "state,action,next_state,done\n";
  expect((await readLog(`${header}EU,go,NA,1`)).stateIds).toEqual(["EU"]);
  await expect(readLog(`${header}EU,go,NA,0`)).rejects.toThrow(/"NA" is its name/);
  await expect(readLog(`${header}NaN,go,EU,0`)).rejects.toThrow(/line 2: the state is missing/);
  expect((await readLog(`${header}EU,go,NA,0`, { distinctIds: true })).stateIds).toEqual([
    "EU",
    "NA",
  ]);
});

test("many rows survive the growth of its arrays", () => {
  const log = logFromRows(
    Array.from({ length: 1000 }, (_, i) => ({ state: i, action: 0, nextState: i + 1, reward: i })),
  );
  expect([log.length, log.state[999], log.next[999], log.reward[999]]).toEqual([
    1000, 999, 1000, 999,
  ]);
});

test.each([
  ["reward\na,b,,1", /line 2: the next state is missing/],
  ["count\na,b,c,0.5", /line 2: the count 0.5 is not a whole number/],
  ["done\na,b,c,maybe", /line 2: "maybe" is not true or false/],
  ["reward\na,b,c,1e99", /not a number within/],
  ["probability\na,b,c,1", /as a model does/],
  ["reward\n1,b,01,1", /spell each one way/],
  ["reward\n", /has no rows/],
  ["n\na,b,c,7", /"n" resembles "count".*--columns count=n/],
  ["done,truncated\na,b,,1,1", /line 2: the task goes on after a truncated row/],
])("a bad log names the cause: %#", async (rest, message) => {
  await expect(readLog(`state,action,next_state,${rest}`)).rejects.toThrow(message);
});
