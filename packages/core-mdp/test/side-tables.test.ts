import { expect, test } from "vitest";
import {
  policyLines,
  readCosts,
  readDistances,
  readInitial,
  readInitialById,
  readModel,
  readPolicyTable,
  readRadii,
  readSourceRadii,
  readWeights,
} from "../src/index.js";

const { mdp } = await readModel(
  "state,action,next_state,probability,reward\ns,bet,won,0.5,10\ns,bet,lost,0.5,0\ns,pass,won,1,3",
);
const named = { name: "side.csv" };
const sources = { ...named, sources: ["models/near.csv", "far.csv"] };
const lists = (tables) => tables.map((table) => [...table]);

test("each table is read by ids, as a spreadsheet saves it", async () => {
  const initial = "idstate,probability\ns,25%\nlost,75%";
  const byState = await readInitial(initial, mdp);
  expect(["s", "won", "lost"].map((id) => byState[mdp.stateIds.indexOf(id)])).toEqual([
    0.25, 0, 0.75,
  ]);
  expect(await readInitialById(initial)).toEqual({ s: 0.25, lost: 0.75 });
  expect([...(await readRadii("state;action;radius\ns;bet;0,1", mdp, { radius: 2 }))]).toEqual([
    0.1, 2,
  ]);
  expect([...(await readCosts("state,next_state,cost\ns,won,2", mdp))]).toEqual([2, 0, 2]);
  const distance = await readDistances("state,next_state,distance\nwon,lost,4", mdp);
  expect([distance("won", "lost"), distance("lost", "won")]).toEqual([4, 4]);

  const notes = [];
  const onNote = (note) => notes.push(note);
  const weights = await readWeights("state,action,next_state,weight\ns,bet,won,3", mdp, {
    ...named,
    onNote,
  });
  expect([[...weights], notes]).toEqual([
    [3, 1, 1],
    [expect.stringContaining("side.csv: 2 transition")],
  ]);
});

test.each([
  [
    "source,state,action,radius\nnear.csv,s,bet,0.25\nfar,s,bet,0.75",
    [
      [0.25, 0],
      [0.75, 0],
    ],
  ],
  [
    "Radius;Source\n0,75;2\n0,25;1",
    [
      [0.25, 0.25],
      [0.75, 0.75],
    ],
  ],
  [
    "action,radius\nbet,0.25",
    [
      [0.25, 0],
      [0.25, 0],
    ],
  ],
])("sources are named by file or position: %j", async (text, radii) => {
  expect(lists(await readSourceRadii(text, mdp, { ...sources, radius: 0 }))).toEqual(radii);
});

test.each([
  { kind: "randomized", probabilities: Float64Array.of(0.25, 0.75) },
  {
    kind: "by-step",
    steps: [{ kind: "randomized", probabilities: Float64Array.of(0.5, 0.5) }],
    thereafter: { kind: "randomized", probabilities: Float64Array.of(0.25, 0.75) },
  },
])("a $kind policy is read back as it was written", async (policy) => {
  expect(await readPolicyTable([...policyLines(mdp, policy)].join(""), mdp)).toEqual(policy);
});

test.each([
  [
    readInitial,
    "state,probability\ns,0.5\nmoon,0.5",
    'side.csv, line 3: The model has no state "moon"',
  ],
  [readRadii, "state,action,radius\ns,bet,0.1", 'no radius for state "s", action "pass"'],
  [readRadii, "state,treatment,radius\ns,bet,0.4", 'holds the action "bet"'],
  [
    readRadii,
    "source,state,radius\nfar,s,0.1",
    "a radius by source goes with `method: transfer-avg`",
  ],
  [readSourceRadii, "source,radius\n3,0.1", 'side.csv, line 2: there is no source "3"'],
  [
    readSourceRadii,
    "source,radius\n1,0.1\n,0.2",
    "side.csv, line 3: an earlier line covers this too",
  ],
  [
    readSourceRadii,
    "source,action,radius\n1,bet,0.1",
    'no radius for source 1, state "s", action "pass"',
  ],
  [readCosts, "state,action,next_state,cost\ns,pass,lost,1", "would never be paid"],
  [readPolicyTable, "state,action\ns,fold", "side.csv does not fit the model"],
])("a table that does not fit is refused (%#)", async (read, text, message) => {
  await expect(read(text, mdp, sources)).rejects.toThrow(message);
});
