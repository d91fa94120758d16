import { expect, test } from "vitest";
import { rowsOf } from "../../../tooling/testing/enumeration.js";
import { randomRows } from "../../../tooling/testing/random-models.js";
import { step } from "../../../tooling/testing/rows.js";
import { mdpFromArrays, mdpFromRows, mdpFromSuccessors, meanModel, Random } from "../src/index.js";

test("rows, arrays and a successor function give one model", () => {
  const fromRows = mdpFromRows([
    step(1, 0, 0, 1, 2),
    step(0, 1, 0, 0.25, 1),
    step(0, 1, 1, 0.75, 1),
    step(0, 0, 0),
  ]);
  const fromArrays = mdpFromArrays({
    probabilities: [
      [
        [1, 0],
        [0.25, 0.75],
      ],
      [[1, 0], null],
    ],
    rewards: [
      [0, 1],
      [[2, 9], null],
    ],
  });
  const fromSuccessors = mdpFromSuccessors({
    from: [0],
    actions: (state) => (state === 0 ? [0, 1] : [0]),
    successors: (state, action) =>
      action === 0
        ? [{ nextState: 0, probability: 1, reward: 2 * state }]
        : [0.25, 0.75].map((probability, nextState) => ({ nextState, probability, reward: 1 })),
  });
  expect(fromArrays).toEqual(fromRows);
  expect(fromSuccessors).toEqual(fromRows);
});

test("the order of rows does not matter", () => {
  const random = new Random(1);
  const rows = randomRows(random, [3, 1, 0, 2, 4, 2], 5, () => random.normal());
  const sorted = (mdp) =>
    rowsOf(mdp).map((row) => row.map(({ next, p, r }) => [next, p.toFixed(12), r]).sort());
  expect(sorted(mdpFromRows(random.shuffle([...rows])))).toEqual(sorted(mdpFromRows(rows)));
});

test("ids are labels: integers are sorted, and names keep their order", () => {
  expect(mdpFromRows([step(9e15, 0, 7), step(7, 0, -2)]).stateIds).toEqual([
    "-2",
    "7",
    "9000000000000000",
  ]);
  expect(mdpFromRows([step("б", 0, "end"), step("__proto__", 0, "б")]).stateIds).toEqual([
    "б",
    "__proto__",
    "end",
  ]);
  expect(mdpFromRows([step("é 1", 0, "e\u0301\u00a01")]).stateCount).toBe(1);
});

test("repeated transitions merge, with a note", () => {
  const notes = [];
  const mdp = mdpFromRows([step(0, 0, 0, 0.25, 8), step(0, 0, 0, 0.75, 0)], {
    onNote: (note) => notes.push(note),
  });
  expect(rowsOf(mdp)).toEqual([[{ next: 0, p: 1, r: 2 }]]);
  expect(notes.join()).toContain("Merged 1");
});

test("probabilities that were rounded to 0 explain a short sum", () => {
  const zeros = Array.from({ length: 8 }, (_, next) => step(0, 0, next + 1, 0));
  expect(mdpFromRows([step(0, 0, 0, 0.997), ...zeros]).probability[0]).toBe(1);
  expect(() => mdpFromRows([step(0, 0, 0, 0.997)])).toThrow("add up to 0.997");
});

test("a mean model mixes probabilities, and weighs rewards by them", () => {
  const mean = meanModel([
    mdpFromRows([step("a", 0, "a", 1, 4)]),
    mdpFromRows([step("a", 0, "a", 0.5, 1), step("a", 0, "b", 0.5)]),
  ]);
  expect(rowsOf(mean)).toEqual([
    [
      { next: 0, p: 0.75, r: 3 },
      { next: 1, p: 0.25, r: 0 },
    ],
  ]);
});

test.each([
  [
    () => mdpFromRows([step("s", "go", "t"), step("s", "go", "t")]),
    'state "s", action "go": the probabilities add up to 2',
  ],
  [() => mdpFromRows([step(0, 0, 0, -0.5)]), "probability -0.5 is not between"],
  [() => mdpFromRows([step(0, 0, 0, 1, Number.NaN)]), "reward NaN"],
  [() => mdpFromRows([step(0, 0, 0, "1")]), "must each be a number"],
  [() => mdpFromRows([{ state: 0, action: 0, next: 1, probability: 1 }]), "nextState must each be"],
  [() => mdpFromRows([]), "no transitions"],
  [() => mdpFromArrays({ probabilities: [[[0]]], rewards: [[0]] }), "Write null"],
  [
    () => meanModel([mdpFromRows([step(0, 0, 0), step(0, 1, 0)]), mdpFromRows([step(0, 0, 0)])]),
    'Model 2 lacks state "0", action "1"',
  ],
  [
    () =>
      mdpFromSuccessors({
        from: [0],
        actions: () => [0],
        successors: (n) => [{ nextState: n + 1, probability: 1 }],
        maxStates: 50,
      }),
    "More than 50 states",
  ],
])("a bad model is named: %#", (build, message) => expect(build).toThrow(message));
