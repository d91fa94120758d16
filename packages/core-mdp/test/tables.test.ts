import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { csvLines, InputError, mdpFromRows, readModel } from "../src/index.js";

const HEADER = ["state", "action", "next_state", "probability", "reward"];
const ROWS = [
  ["café", "go", "café", "0.25", "-1.5"],
  ["café", "go", "€ shop", "0.75", "1200.5"],
  ["€ shop", "go", "café", "1", "0"],
  ["€ shop", "stay", "€ shop", "1", "0.125"],
];
const csv = (rows = [HEADER, ...ROWS], delimiter = ",", end = "\n") =>
  rows.map((row) => row.join(delimiter) + end).join("");
const cells = (change) => [HEADER, ...ROWS.map((row) => row.map(change))];
const commas = cells((cell) => cell.replace(".", ","));
const quoted = (rows) => rows.map((row) => row.map((cell) => `"${cell}"`));
const utf16 = (text) => Buffer.from(text, "utf16le");

async function* inPieces(bytes, size) {
  for (let start = 0; start < bytes.length; start += size)
    yield bytes.subarray(start, start + size);
}

const FORMS = {
  "a byte-order mark": `\uFEFF${csv()}`,
  "UTF-16": utf16(`\uFEFF${csv(undefined, "\t", "\r\n")}`),
  "big-endian UTF-16": utf16(`\uFEFF${csv()}`).swap16(),
  "UTF-16 without a mark": utf16(csv()),
  "Windows-1252": Buffer.from(csv().replaceAll("€", "\x80"), "latin1"),
  CRLF: csv(undefined, ",", "\r\n"),
  CR: csv(undefined, ",", "\r"),
  "no last line end": csv().trimEnd(),
  "Ctrl-Z": `${csv()}\x1a`,
  semicolons: csv(undefined, ";"),
  "decimal commas": csv(commas, ";"),
  "quoted decimal commas": csv(quoted(commas)),
  "thousands marks": csv(commas, ";").replace("1200", "1.200"),
  percentages: csv(cells((cell, i) => (i === 3 ? `${100 * cell} %` : cell))),
  "money, as Excel saves it": csv(quoted([HEADER, ...ROWS]))
    .replace("-1.5", "($1.50)")
    .replace("1200.5", "$1,200.50"),
  "money in Europe": csv(commas, ";")
    .replace("-1,5", "-1,50 €")
    .replace("1200,5", "1.200,50 €")
    .replace(";0\n", ";-   €\n"),
  "a trailing minus": csv().replace("-1.5", "1.5-"),
  "full-width digits": csv().replace("0.25", "０．２５"),
  fractions: csv().replace("0.25", "1/4"),
  "a typographic minus": csv().replace("-", "−"),
  quotes: csv(quoted([HEADER, ...ROWS])),
  padding: csv(undefined, " , ", " \n"),
  "blank rows": `\n${csv(undefined, ",", "\n\n,,,,\n")}`,
  "a title": `sep=;\nShop model, "draft"\n\n${csv(undefined, ";")}`,
  "extra columns": csv([
    ["", ...HEADER, "note"],
    ...ROWS.map((row, i) => [i, ...row, '"one, ""two""\nthree"']),
  ]),
  "trailing delimiters": csv(undefined, ",", ",,\n"),
  "columns in another order": csv([HEADER, ...ROWS].map((row) => row.toReversed())),
  "the field's header": csv([
    ["IdStateFrom", "IDACTION", "idstateto", "Probability", "Reward (€)"],
    ...ROWS,
  ]),
  "a repeated header": csv([HEADER, ...ROWS.slice(0, 2), HEADER, ...ROWS.slice(2)]),
  gzip: gzipSync(csv()),
  "gzipped UTF-16": gzipSync(utf16(`\uFEFF${csv()}`)),
};

describe("a file as people save it gives the clean file's model", () => {
  const clean = mdpFromRows(
    ROWS.map(([state, action, nextState, p, r]) => ({
      state,
      action,
      nextState,
      probability: +p,
      reward: +r,
    })),
  );
  test.each(Object.entries(FORMS))("%s", async (_name, source) => {
    expect((await readModel(source)).mdp).toEqual(clean);
    expect((await readModel(inPieces(Buffer.from(source), 1))).mdp).toEqual(clean);
  });
});

test("rows that straddle chunks are whole, and lines are counted across them", async () => {
  const rows = Array.from({ length: 30_000 }, (_, i) => [`"é\n${i}"`, 0, "end", 1, i + 0.5]);
  const text = csv([HEADER, ...rows], ",", "\r\n");
  const { mdp } = await readModel(inPieces(Buffer.from(text), 37), { size: text.length });
  expect(mdp.stateCount).toBe(30_001);
  expect(mdp.reward.every((reward, i) => reward === i + 0.5)).toBe(true);
  await expect(readModel(inPieces(Buffer.from(`${text}x,0,x,2,0`), 37))).rejects.toThrow(
    "line 60002",
  );
});

test("lines of plain numbers mean the same as any others", async () => {
  const rows = [
    [0, 0, "007", 0.5, "-1e-3"],
    [0, 0, 7, 0.5, 2],
    [7, 1, 12345678901, 1, "+3"],
    ["007", -1, 99999999, 1, 4.25],
  ];
  const slow = await readModel(csv(quoted([HEADER, ...rows])), { distinctIds: true });
  expect(slow.mdp.stateIds).toEqual(["0", "007", "7", "99999999", "12345678901"]);
  for (const end of ["\n", "\r\n", "\r"]) {
    expect(await readModel(csv([HEADER, ...rows], ",", end), { distinctIds: true })).toEqual(slow);
    const many = Array.from({ length: 900 }, (_, i) => [i, 0, 0, i === 777 ? 2 : 1, 0]);
    await expect(readModel(csv([HEADER, ...many], ",", end))).rejects.toThrow(
      'line 779, state "777"',
    );
  }
});

test("numbers are read to the very bits that Number gives", async () => {
  const digits = (most) => fc.stringMatching(new RegExp(`^[0-9]{1,${most}}$`));
  const spelt = fc.oneof(
    fc.double({ min: -1e60, max: 1e60, noNaN: true }).map(String),
    fc.tuple(digits(18), digits(30)).map((parts) => parts.join(".")),
    fc
      .tuple(digits(2), digits(19), fc.integer({ min: -25, max: 25 }))
      .map(([a, b, e]) => `-${a}.${b}E${e}`),
    fc.integer({ min: 1, max: 2 ** 31 - 1 }).map((n) => `${n / 2147483659}`),
  );
  const texts = [
    ...fc.sample(spelt, { numRuns: 60_000, seed: 1 }),
    "9007199254740993",
    "4503599627370496.5",
    "4503599627370497.5",
    ".5",
    "5.",
    "+1e3",
  ];
  const { mdp } = await readModel(csv([HEADER, ...texts.map((text, i) => [i, 0, 0, 1, text])]));
  expect(texts.filter((text, i) => mdp.reward[i] !== Number(text))).toEqual([]);
});

test("nothing is changed or skipped in silence", async () => {
  const thirds = ["a", "b", "c"].map((next) => ["a", 0, next, 0.333, 1, "x"]);
  const { mdp, notes } = await readModel(`Title\n${csv([[...HEADER, "remark"], ...thirds])}`);
  expect(mdp.probability[0]).toBeCloseTo(1 / 3, 15);
  for (const part of ["1 line(s) above", '"remark"', "Rescaled", 'earn nothing more: "b", "c"'])
    expect(notes.join()).toContain(part);
});

test("an ambiguous number needs the option", async () => {
  const text = csv([HEADER, [0, 0, 0, 1, "1,234"]], ";");
  await expect(readModel(text)).rejects.toThrow("could be 1.234 or 1234");
  expect((await readModel(text, { decimal: "comma" })).mdp.reward[0]).toBe(1.234);
  expect((await readModel(text, { decimal: "point" })).mdp.reward[0]).toBe(1234);
});

test("idoutcome gives each model, and their mean", async () => {
  const { mdp, models } = await readModel(
    csv([
      [...HEADER, "idoutcome"],
      [0, 0, 1, 1, 2, 7],
      [0, 0, 0, 1, 4, 3],
      [1, 0, 1, 1, 0, 3],
      [1, 0, 1, 1, 0, 7],
    ]),
  );
  expect(models.map((model) => model.reward[0])).toEqual([4, 2]);
  expect([...mdp.probability]).toEqual([0.5, 0.5, 1]);
});

test("what is written is read back, and is no formula", async () => {
  const ids = ["=1+1", "'=x", "-3", "@home", 'a "b", c;', "line\nbreak", "名前", "'plain"];
  const mdp = mdpFromRows(
    ids.map((state, i) => ({
      state,
      action: ids.at(i - 1),
      nextState: ids[0],
      probability: 1,
      reward: 1 / (i - 2.3),
    })),
  );
  const text = [...csvLines(mdp)].join("");
  expect(text).not.toMatch(/(^|,)"?[=@]/m);
  expect((await readModel(text)).mdp).toEqual(mdp);
});

test("intervals are written and read back", async () => {
  const first = await readModel(
    "state,action,next_state,lower,upper,reward\n0,0,0,0.1,0.5,1\n0,0,1,0.4,1,2",
  );
  expect([...first.intervals.upper]).toEqual([0.5, 1]);
  expect(await readModel([...csvLines(first.mdp, first.intervals)].join(""))).toEqual(first);
});

test.each([
  ["", "m.csv is empty"],
  [csv([HEADER]), "no transitions"],
  [csv(ROWS), "has no header"],
  [csv().replace("action", "choice"), 'line 1: the header lacks "action"'],
  [csv().replace("reward", "prob"), "mean the same"],
  [
    csv().replace("0.75", "0.5"),
    'm.csv, line 2, state "café", action "go": the probabilities add up to 0.75, not 1. Add the missing rows',
  ],
  [csv().replace("0.75", "75"), "needs its % sign"],
  [
    csv().replace("0.75", "n/a"),
    'line 3, state "café", action "go": the probability "n/a" is not a number',
  ],
  [csv().replace("0.125", ""), 'line 5, state "€ shop", action "stay": the reward is missing'],
  [csv().replace("0.125", "1e999"), "reward Infinity"],
  [csv().replace("0.125", "0x10"), "is not a number"],
  [csv().replace("1200.5", "$9").replace("0.125", "£9"), "Use one currency"],
  [csv().replace("0.125", "1$2"), "is not a number"],
  [`${csv()}Total,,,,1199.125`, "line 6: this is a row of totals"],
  [csv([HEADER, ["", "", "", "(-)", "[EUR]"], ...ROWS]), "line 2: this is a row of units"],
  [csv(commas), "7 cells under 5 headings"],
  [`${csv()}café,go`, "line 6"],
  [`${csv()}"café,go`, "a quote never closes"],
  [csv([HEADER, [1, 0, "1.0", 1, 0]]), 'both "1" and "1.0"'],
  ["state,action,next_state,lower,upper\n0,0,0,0.1,0.5", "upper bounds add up to 0.5"],
  [gzipSync(csv()).subarray(0, 60), "damaged or incomplete"],
  [gzipSync(csv() + " ".repeat(5e7)), /line over 4 MiB|expands/],
  [gzipSync(csv() + `${" ".repeat(999)}\n`.repeat(5e4)), "expands more than"],
  [Buffer.from("PK\x03\x04"), "m.csv. It is cut short"],
  [Buffer.from([1, 0, 0, 0, 0, 0, 7, 9]), "not a text file"],
])("a bad table names the cause: %#", async (source, message) => {
  const reading = readModel(source, { name: "m.csv" });
  await expect(reading).rejects.toThrow(message);
  await expect(reading).rejects.toBeInstanceOf(InputError);
});
