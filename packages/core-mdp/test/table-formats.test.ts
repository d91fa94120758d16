import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { readLog, readModel, solveNominal } from "../src/index.js";

/** pandas, openpyxl, PyArrow and NumPy wrote these, from the table below or the arrays named in a test. */
const saved = (name) => readFileSync(new URL(`saved/${name}`, import.meta.url));

const HEADER = ["state", "action", "next_state", "probability", "reward"];
const ROWS = [
  ["neuf", "run", "neuf", 0.875, 10],
  ["neuf", "run", "usé", 0.125, 10],
  ["neuf", "fix", "neuf", 1, -1.234],
  ["usé", "run", "usé", 1, 1.125],
  ["usé", "fix", "neuf", 1, -5],
];
const CSV = [HEADER, ...ROWS].join("\n");
const RECORDS = ROWS.map((row) => Object.fromEntries(HEADER.map((key, i) => [key, row[i]])));
const jsonLines = (records) => records.map((record) => JSON.stringify(record)).join("\n");

describe("every format gives the model of the CSV file", () => {
  test.each([
    ["a workbook with a sheet of notes", saved("notes.xlsx")],
    ["merged cells", saved("merged.xlsx")],
    ["a number kept as text, with a comma", saved("txt.xlsx")],
    ["a chosen sheet", saved("two.xlsx"), { sheet: "2024" }],
    ["Parquet in several row groups", saved("m-zstd.parquet")],
    ["Parquet with categories, float32 and an index", saved("cat.parquet")],
    ["Parquet with decimals, a struct and a list", saved("dec.parquet")],
    ["NumPy's columns", saved("cols.npz")],
    ["JSON Lines", jsonLines(RECORDS)],
    ["with keys that come late", jsonLines([...RECORDS.slice(0, 4), { by: "A", ...RECORDS[4] }])],
    ["gzipped, in UTF-16", gzipSync(Buffer.from(`\uFEFF${jsonLines(RECORDS)}`, "utf16le"))],
    ["a JSON array", JSON.stringify(RECORDS, null, 2)],
    ["a zipped CSV file", zipSync({ "m.csv": Buffer.from(CSV) })],
  ])("%s", async (_name, source, options) => {
    const { mdp } = await readModel(source, options);
    const clean = (await readModel(CSV)).mdp;
    // A decimal is scaled by a product, which may cost it the last bit.
    const rounded = (own) => ({ ...own, reward: own.reward.map((r) => Number(r.toFixed(12))) });
    expect(rounded(mdp)).toEqual(clean);
  });
});

test.each([
  [saved("two.xlsx"), 'sheets "2023", "2024". Choose one with --sheet'],
  [saved("err.xlsx"), 'line 3, state "neuf", action "run": the probability "#DIV/0!"'],
  [saved("formula.xlsx"), "formula without a stored result"],
  [saved("amb.xlsx"), '"1.200" could be 1200 or 1.2'],
  [saved("cat.parquet").subarray(0, -40), "Parquet file that is cut short"],
  [saved("cube.npz"), "Add --first-axis action or --first-axis state"],
  [`${jsonLines(RECORDS)}\n\n{"state": "us`, "line 7: this is not a whole JSON object"],
  [jsonLines([RECORDS[0], { ...RECORDS[1], reward: null }]), /line 2, .* the reward is missing/],
  ['{"state":{"0":"a"},"action":{"0":"b"}}', 'to_json(orient="records")'],
  [Buffer.from("ARROW1\0\0"), "Feather file. Convert it with: pandas.read_feather"],
  [Buffer.from("\x80\x04\x95\0", "latin1"), "Python pickle"],
  ["SQLite format 3\0", "sqlite3 -header -csv"],
  [zipSync({ mimetype: Buffer.from("x"), "content.xml": Buffer.from("x") }), "OpenDocument"],
  [Buffer.concat([Buffer.from(CSV), Buffer.from("\nusé,x,usé,1,0", "latin1")]), "mixes encodings"],
])("a file that cannot be read rightly is refused by its cause: %#", async (source, message) => {
  await expect(readModel(source)).rejects.toThrow(message);
});

test("an accent in Windows-1252 is read however late it comes", async () => {
  const rows = Array.from({ length: 30_000 }, (_, i) => `${i},0,0,1,0\n`).join("");
  const { mdp } = await readModel(Buffer.from(`${HEADER}\n${rows}usé,0,0,1,0`, "latin1"));
  expect(mdp.stateIds.at(-1)).toBe("usé");
});

test("JSON keeps long ids apart, and Python's NaN is a missing value", async () => {
  const line = (id, reward) =>
    `{"episode": ${id}, "state": "a", "action": "b", "reward": ${reward}, "done": true}`;
  const log = await readLog(`${line(2n ** 60n, 1.234)}\n${line(2n ** 60n + 1n, "NaN")}`);
  expect([...log.episodeStart]).toEqual([0, 1, 2]);
  expect([...log.reward]).toEqual([1.234, Number.NaN]);
});

describe("dense arrays", () => {
  const valuesOf = async (name, options) => {
    const { mdp } = await readModel(saved(name), options);
    return Array.from(solveNominal(mdp, { discount: 0.9 }).values, (value) => value.toFixed(3));
  };

  test.each(["forest.npz", "forest-q.npz"])("%s has pymdptoolbox's values", async (name) => {
    expect(await valuesOf(name)).toEqual(["26.244", "29.484", "33.484"]);
  });

  test("with as many actions as states, the flag chooses the layout", async () => {
    expect(await valuesOf("cube.npz", { firstAxis: "action" })).toEqual(["42.442", "36.047"]);
    // Action 1 earns 10 in state 0 and stays with 0.8, and 2 in state 1 and stays with 0.9.
    expect(await valuesOf("cube.npz", { firstAxis: "state" })).toEqual(["61.081", "39.459"]);
  });
});
