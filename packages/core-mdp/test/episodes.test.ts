import { describe, expect, test } from "vitest";
import { Random, readLog, readModel, readTabularPolicy, TabularPolicy } from "../src/index.js";

/** Each episode as "state action reward next", where the next state of an ending is "end". */
function episodesOf(log) {
  const rows = Array.from(log.state, (state, row) =>
    [
      log.stateIds[state],
      log.actionIds[log.action[row]],
      log.reward[row],
      log.ended[row] ? "end" : (log.stateIds[log.next[row]] ?? "?"),
    ].join(" "),
  );
  return Array.from(log.episodeStart.subarray(1), (end, i) =>
    rows.slice(log.episodeStart[i], end).join(", "),
  );
}
const read = async (text, options) =>
  episodesOf(await readLog(text.replaceAll("|", "\n"), options));
const CLEAN = ["a x 0 b, b y 1 end", "b x 2 ?"];

test.each([
  ["episode,step,state,action,reward,terminated|2,0,b,x,2,0|1,1,b,y,1,1|1,0,a,x,0,0"],
  ["episode,time,state,action,reward,done|1,9:30,a,x,0,0|1,10:00,b,y,1,1|2,8:00,b,x,2,0"],
  ["episode,state,action,reward,done|1,a,x,0,no|2,b,x,2,no|1,b,y,1,yes"],
  ["episode,step,state,action,reward,done,timeout|1,4,a,x,0,0,0|1,8,b,y,1,1,0|2,4,b,x,2,1,1"],
  ["episode,state,action,reward,truncated|1,a,x,0,0|1,b,y,1,0|2,b,x,2,1", { lastRow: "ended" }],
  ["episode,state,action,reward,terminals|1,a,x,0,0|1,b,y,,0|1,home,NA,1,1|2,b,x,2,0"],
  ["episode,state,action,next_state,reward,done|1,a,x,b,0,0|1,b,y,,1,1|2,b,x,NA,2,0"],
  [
    "id;when;s;a;r;done|1;2,5;b;y;1;1|1;0,5;a;x;0;0|2;9;b;x;2;0",
    { columns: { episode: "ID", time: "when" } },
  ],
  ...[
    ["2024-01-31T23:30:00Z", "2024-02-01T01:00:00+01:00"],
    ["31/01/2024", "01/02/2024"],
    ["1/31/2024 11:30 PM", "2/1/2024 12:10 AM"],
    ["01.02.24", "02.02.24"],
    ["31 Jan 2024", "1 Feb 2024"],
  ].map(([first, second]) => [
    `episode,time,state,action,reward,done|1,${second},b,y,1,1|1,${first},a,x,0,0|2,${first},b,x,2,0`,
  ]),
  [
    "episode,date,time,state,action,reward,done|1,2024-02-01,01:00,b,y,1,1|1,2024-01-31,23:00,a,x,0,0|2,2024-01-31,23:00,b,x,2,0",
  ],
])("visits become the same episodes: %s", async (text, options) => {
  expect(await read(text, options)).toEqual(CLEAN);
});

test("a last row means what the user says", async () => {
  const text = "episode,state,action,reward|1,a,x,3";
  expect(await read(text, { lastRow: "ended" })).toEqual(["a x 3 end"]);
  expect(await read(text, { lastRow: "cut-off" })).toEqual(["a x 3 ?"]);
});

test("columns join into a state, bins cut readings, and costs are negative rewards", async () => {
  const options = {
    columns: { state: ["ward", "Lactate", "step"], action: "dose" },
    bins: { lactate: [2, 4], dose: [1] },
    lastRow: "ended",
  };
  expect(
    await read(
      "episode,step,ward,Lactate (mmol/l),dose,cost|1,1,icu,NA,1,5|1,0,ICU 2,2.0,0.5,4",
      options,
    ),
  ).toEqual([
    "ward=ICU 2 & 2<=Lactate<4 & step=0 dose<1 -4 ward=icu & Lactate missing & step=1, ward=icu & Lactate missing & step=1 dose>=1 -5 end",
  ]);
});

test("raw readings get a request for bins, which the user may decline", async () => {
  const text = `state,action,next_state,reward\n${Array.from({ length: 40 }, (_, i) => `${60 + i / 8},go,${60.125 + i / 8},1`).join("\n")}`;
  await expect(readLog(text)).rejects.toThrow(/"state" holds raw readings.*--bins state=61,62,64/);
  expect((await readLog(text, { bins: { state: [62] } })).stateIds).toEqual([
    "state<62",
    "state>=62",
  ]);
  expect((await readLog(text, { bins: { state: [] } })).stateIds).toHaveLength(41);
});

test.each([
  ["episode,state,action,reward|1,a,x,0", /does not say how its episodes end.*--last-row ended/],
  ["episode,state,action,done|1,a,x,1", /leave out --last-row/, { lastRow: "cut-off" }],
  [
    "episode,step,state,action,done|1,0,a,x,0|1,0,b,x,1",
    /line 2: episode "1" has the same step at line 3/,
  ],
  [
    "episode,step,state,action,done|1,0,a,x,0|1,1,a,x,0|1,3,b,x,1",
    /line 3: episode "1" jumps from step 1 to 3/,
  ],
  ["episode,state,action,done|1,a,x,1|1,b,x,1", /terminates here, but goes on at line 3/],
  ["episode,state,action,done|1,a,,0|1,b,x,1", /line 2: episode "1" has no action here/],
  ["episode,state,action,next_state|1,a,x,c|1,b,x,a", /moves to "c", but goes on from "b"/],
  ["episode,state,action,done|NaN,a,x,1", /line 2: the episode is missing/],
  [
    `episode,step,state,action,done|${Array.from({ length: 20 }, (_, i) => `${i},${Number(i === 3)},a,x,1`).join("|")}`,
    /episode "3" begins at step 1/,
  ],
  ["episode,state,action,done,count|1,a,x,1,2", /happens once/],
  [
    "episode,date,state,action,done|1,01/02/2024,a,x,0|1,02/01/2024,b,x,1",
    /day or the month first/,
  ],
  ["episode,time,state,action,done|1,23:00,a,x,0|1,01:00,b,x,1", /midnight or New Year passes/],
  ["episode,date,state,action,done|1,yesterday,a,x,1", /line 2: the time "yesterday"/],
  ["episode,state,action,done,propensity|1,a,x,1,0", /propensity 0 is not a probability/],
  [
    "episode,state,action,done,propensity|1,a,x,1,|2,a,x,1,0.5",
    /line 2: the propensity is missing/,
  ],
  [
    "state,action,next_state,reward,cost|a,x,a,1,1",
    /--columns reward=reward or --columns cost=cost/,
  ],
  ["state,action,next_state|a,NA,a", /line 2: the action is missing/],
  ["state,action,reward|a,x,1", /neither a column "next_state" nor a column "episode"/],
  ["who,what|a,x", /It has "who", "what".*--columns/],
  ["state,action,next_state|a,x,a", /no role "patient"/, { columns: { patient: "episode" } }],
  ["state,action,next_state|1,x,1", /rising order/, { bins: { state: [2, 1] } }],
])("an unclear log names the cause: %s", async (text, message, options) => {
  await expect(read(text, options)).rejects.toThrow(message);
});

test.each([
  ["Run hard", "run hard"],
  ["run hard.", "run hard"],
  ["run_hard", "run  hard"],
  ["ｒｕｎ", "run"],
  ["01", "1"],
  ["2.50", "2.5"],
])("%s beside %s is a slip of typing, unless the user says otherwise", async (one, other) => {
  const log = `state,action,next_state\ns,${one},s\ns,${other},s`;
  const model = `state,action,next_state,probability\n${one},go,${other},1`;
  await expect(readLog(log)).rejects.toThrow(`both "${one}" and "${other}"`);
  await expect(readModel(model)).rejects.toThrow("--distinct-ids");
  expect((await readLog(log, { distinctIds: true })).actionIds).toHaveLength(2);
  expect((await readModel(model, { distinctIds: true })).mdp.stateCount).toBe(2);
  expect(
    (await readTabularPolicy(`state,action\n${one},go`)).act(other, new Random(1)).action,
  ).toBe("go");
});

test("ids that differ in more than spelling are different", async () => {
  const actions = ["1", "10", "-1", "0.1", "0", "100", "a+", "a-", "1.1", "1.01"];
  const log = await readLog(
    `state,action,next_state\n${actions.map((id) => `s,${id},s`).join("\n")}`,
  );
  expect(log.actionIds).toEqual(actions);
});

describe("a saved policy", () => {
  const features = [{ column: "ward" }, { column: "lactate", edges: [2, 4] }];
  const table = new Map([
    ["ward=1 & 2<=lactate<4", { fluids: 0.25, "=wait": 0.75 }],
    ["ward=1 & lactate missing", { test: 1 }],
  ]);
  const text = [...new TabularPolicy(table, { features }).csvLines()].join("");

  test("acts on raw records, with its bins", async () => {
    const policy = await readTabularPolicy(text);
    const random = new Random(1);
    const actions = Array.from(
      { length: 2000 },
      () => policy.act({ Ward: "1.0", lactate: 2, age: 70 }, random).action,
    );
    expect(actions.filter((action) => action === "=wait").length / 2000).toBeCloseTo(0.75, 1);
    expect(policy.act({ ward: 1, lactate: null }, random)).toEqual({
      state: "ward=1 & lactate missing",
      action: "test",
      propensity: 1,
      unseen: false,
    });
    expect(() => policy.act({ ward: 1 }, random)).toThrow(/lacks "lactate"/);
    expect(() => policy.act({ ward: 1, lactate: "high" }, random)).toThrow(/must be a number/);
  });

  test("leaves an unseen state to current practice, or to its fallback", async () => {
    const record = { ward: 1, lactate: 4 };
    expect((await readTabularPolicy(text)).act(record, new Random(1))).toMatchObject({
      action: undefined,
      unseen: true,
    });
    expect(
      (await readTabularPolicy(text, { fallback: "call" })).act(record, new Random(1)),
    ).toMatchObject({ action: "call", unseen: true });
  });

  test("may change with time", async () => {
    const policy = await readTabularPolicy("step,state,action\n0,a,x\n1,a,y");
    expect([0, 1].map((step) => policy.act({ state: "a" }, new Random(1), step).action)).toEqual([
      "x",
      "y",
    ]);
    expect(() => policy.act("a", new Random(1))).toThrow(/give the step/);
    expect(() => policy.act("a", new Random(1), 2)).toThrow(/none numbered 2/);
  });
});
