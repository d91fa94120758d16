import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readLog } from "../src/index.js";

const visited = ({ state, stateIds }) => Array.from(state, (own) => stateIds[own]).join("");

/** One episode whose rows, in the file's order, are the states a, b, c and so on. */
async function orderOf(heading, cells, options = {}) {
  const rows = cells.split(" ").map((cell, i) => `1,${"abcd"[i]},go,${cell}`);
  const text = [`episode,state,action,${heading}`, ...rows].join("\n");
  return visited(await readLog(text, { lastRow: "ended", ...options }));
}

test.each([
  ["date", "Nov-23 Dec-23 Jan-24", "abc"],
  ["date", "Jan-24 Dec-23 Nov-23", "cba"],
  ["date", "2024-01 2023-11 2023-12", "bca"],
  ["date", "24-01-31 24-02-01 24-02-02", "abc"],
  ["date", "31-01-24 01-02-24 13-02-24", "abc"],
  ["date", "30-Nov 1-Dec 2-Dec", "abc"],
  ["t", "2 0 1", "bca"],
  ["Time (min)", "5 9 30", "abc"],
  ["timestamp", "30 5 9", "bca"],
  ["hour_of_day", "22 23 0 1", "abcd", { columns: { time: "" } }],
  ["charttime", "2024-01-01 2024-01-05 2024-01-09", "abc"],
  ["battery", "90 80 70", "abc"],
])("%s: %s", async (heading, cells, order, options) => {
  expect(await orderOf(heading, cells, options)).toBe(order);
});

test.each([
  ["Time (min)", "30 5 9", "bca"],
  ["T", "3 2 1", "cba"],
  ["visit_date", "2024-01-09 2024-01-05 2024-01-01", "cba"],
  ["week", "3 1 2", "bca"],
])("%s: %s may or may not order the rows, so the user says", async (heading, cells, sorted) => {
  const remedy = heading.includes(" ") ? `"time=${heading}"` : `time=${heading}`;
  await expect(orderOf(heading, cells)).rejects.toThrow(`--columns ${remedy}.`);
  expect(await orderOf(heading, cells, { columns: { time: heading } })).toBe(sorted);
  expect(await orderOf(heading, cells, { columns: { time: "" } })).toBe("abc");
});

test("days without a year are not sorted across New Year", async () => {
  await expect(orderOf("date", "30-Dec 2-Jan")).rejects.toThrow("New Year");
  expect(await orderOf("date", "30-Dec 2-Jan", { columns: { time: "" } })).toBe("ab");
});

test("uneven times are trusted if they put the ending last", () =>
  expect(orderOf("time,done", "30,1 5,0 9,0", { lastRow: undefined })).resolves.toBe("bca"));

test.each(["clock.xlsx", "clock.parquet"])(
  "%s has a date and a time in two columns",
  async (name) => {
    const file = readFileSync(new URL(`saved/${name}`, import.meta.url));
    expect(visited(await readLog(file, { lastRow: "ended" }))).toBe("abc");
  },
);

test("next states confirm the order of rows on one day", async () => {
  const text = "episode,date,s,a,sp,done\n1,2024-01-01,a,go,b,0\n1,2024-01-01,b,go,,1";
  expect(visited(await readLog(text))).toBe("ab");
});
