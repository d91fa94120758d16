import { Random } from "@ballast-rl/core-mdp";
import { expect, test } from "vitest";
import { readDataset } from "../src/index.js";
import { plain } from "./data-files.js";

/** Each episode's observations. A row is its labels and then its observation. */
async function episodesIn(labels, rows, options) {
  const text = [`${labels},obs,action,reward`, ...rows.split(" ").map((row) => `${row},0,1`)];
  const data = await readDataset(text.join("\n"), options);
  return plain(data)
    .map(({ observations }) => observations.join(""))
    .join(" ");
}

test.each([
  ["episodes side by side", "episode", "a,1 b,4 a,2 b,5 a,3", "123 45"],
  ["an id that is used again after its end", "episode,done", "0,1,1 1,1,2 0,0,3 0,1,4", "1 34 2"],
  ["steps out of order", "episode,step", "a,2,3 b,1,5 a,0,1 b,0,4 a,1,2", "123 45"],
  ["a missing step", "episode,step", "a,0,1 a,2,2 a,3,3", "1 23"],
  ["steps that start again", "step", "0,1 1,2 0,3 0,4 1,5", "12 3 45"],
  ["the newest step first", "step", "9,3 8,2 7,1", "123"],
  ["the newest date first", "time", "2024-02-01,3 2024-01-31,2 2023-12-31,1", "123"],
  [
    "dates with the day first",
    "episode,date",
    "a,13/01/2024,1 a,02/02/2024,3 a,01/02/2024,2",
    "123",
  ],
  ["a time that starts again", "t", "0,1 0.1,2 0,3 0.1,4", "12 34"],
  ["a coarse clock", "episode,time", "a,0,1 a,0,2 a,1,3", "123"],
  ["a time that the user names", "episode,T", "a,9,2 a,8,1", "12", { columns: { time: "T" } }],
  ["a column that is no time", "episode,T", "a,9,1 a,8,2", "12", { columns: { time: "" } }],
  [
    "ids of two columns",
    "env,episode",
    "0,0,1 1,0,3 0,0,2",
    "12 3",
    { columns: { episode: ["env", "episode"] } },
  ],
  ["ids that really differ", "episode", "a,1 A,2", "1 2", { distinctIds: true }],
])("it reads %s", async (_, labels, rows, episodes, options) => {
  expect(await episodesIn(labels, rows, options)).toBe(episodes);
});

const run = (id) => Array(6).fill(`${id},0`).join(" ");

test.each([
  ["episode,step", "a,0,1 a,1,2 a,1,2", /"a" has the same step at line 3 and line 4/],
  ["env,step", "0,0,1 1,0,1 0,1,1 1,1,1", /line 5, "step" does not move on.*--columns episode=/],
  ["episode,T", "a,9,1 a,8,2", /line 3, "T" runs backwards.*--columns time=T/],
  ["episode", `${run(0)} ${run(1)} ${run(0)}`, /line 14, the id "0" comes back/],
  ["episode,step", "a*,0,1 a,1,2 a,2,3 b,0,4", /line 2, episode "a\*" has one row/],
  ["episode,step", "a,0,1 a*,1,2 a,2,3", /line 3, episode "a\*" has one row/],
  ["episode", "a,1 a,2 Total,3", /"Total", which is no episode/],
  ["episode", "Run,1 run,2", /both "Run" and "run".*--distinct-ids/],
  ["episode", "1,1 1.0,2", /both "1" and "1.0"/],
  ["episode", "1,1 NA,2", /line 3: the episode is missing/],
])("%s with %s is refused", async (labels, rows, message) => {
  await expect(episodesIn(labels, rows)).rejects.toThrow(message);
});

test("no order of its lines changes a table with ids and steps", async () => {
  const random = new Random(1);
  const rows = [0, 1, 2, 3].flatMap((id) =>
    Array.from({ length: id + 2 }, (_, step) =>
      step > id
        ? `${id},${step},${id}.${step},,,`
        : `${id},${step},${id}.${step},${step},1,${Number(step === id && id % 2)}`,
    ),
  );
  const read = async (lines) =>
    plain(await readDataset(["episode,step,obs,action,reward,done", ...lines].join("\n"))).sort(
      (a, b) => a.final[0] - b.final[0],
    );
  const clean = await read(rows);
  expect(clean.map(({ rewards, terminated }) => [rewards.length, terminated])).toEqual([
    [1, false],
    [2, true],
    [3, false],
    [4, true],
  ]);
  for (let trial = 0; trial < 20; trial++) {
    const keyed = rows.map((row) => [random.uniform(), row]).sort(([a], [b]) => a - b);
    expect(await read(keyed.map(([, row]) => row))).toEqual(clean);
  }
});
