import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { ballast, interrupted, root, scratchFolder } from "../../../tooling/testing/command.js";

const folder = scratchFolder();
const run = (args) => ballast(args, folder);
const read = (path) => readFileSync(join(folder, path), "utf8");
const RESULTS = join(root, "apps/bench/results");

writeFileSync(
  join(folder, "toy.mjs"),
  `import { existsSync } from "node:fs";
   import { setTimeout } from "node:timers/promises";
   const gap = (a, b) => (score) => score(["x", "y"], a, "score") - score(["x", "y"], b, "score");
   const claim = (text, of, range) => ({ text, quantity: "gap", of, ...range });
   let started = 0;
   export default {
     title: "<script>toy", source: "A paper", seeds: 8, exact: ["fixed"], deviations: [],
     tasks: { x: ["low", "high", "fixed"], y: ["low", "high", "fixed"] },
     metrics: { score: "Score" },
     async run({ arm, seed }, random) {
       started++;
       while (started > 4 && existsSync("hold")) await setTimeout(20);
       if (seed === 3 && arm === "low" && existsSync("break")) throw new Error("It broke.");
       return { score: arm === "fixed" ? 0 : random.normal(arm === "high" ? 0.01 : 0) };
     },
     claims: [
       claim("paired", gap("high", "low"), { above: 0 }),
       claim("reversed", gap("low", "high"), { above: 0 }),
       claim("noisy", gap("low", "fixed"), { above: -0.001, below: 0.001 }),
       claim("exact", gap("fixed", "fixed"), { below: 1 }),
     ],
   };`,
);
const verdicts = ({ json }) => json.experiments[0].claims.map(({ verdict }) => verdict);

test("verdicts follow from intervals, and four seeds get none", () => {
  expect(verdicts(run("bench run toy.mjs --out whole --json"))).toEqual([
    "reproduced",
    "contradicted",
    "inconclusive",
    "reproduced",
  ]);
  expect(verdicts(run("bench run toy.mjs --out few --seeds 4 --json"))).toEqual([
    "none",
    "none",
    "none",
    "reproduced",
  ]);
});

test("a module's own copy of a package takes the stream that it is handed", () => {
  const core = pathToFileURL(join(root, "packages/core-mdp/dist/index.js"));
  const domains = new URL("domains.js", core);
  writeFileSync(
    join(folder, "own.mjs"),
    `import { sampleLog } from "${core}";
     import { garnet } from "${domains}";
     export default {
       title: "Own", source: "Mine", seeds: 1, tasks: { x: ["a"] }, metrics: {},
       claims: [], deviations: [],
       run(job, random) {
         sampleLog(garnet.model(), { perPair: 1, random });
         return {};
       },
     };`,
  );
  expect(run("bench run own.mjs --out own")).toMatchObject({ status: 0 });
});

test("after a kill it runs only what is left, and the summary is the same", async () => {
  const jobs = join(folder, "killed/jobs/toy");
  const stored = () =>
    existsSync(jobs) ? readdirSync(jobs).filter((file) => file.endsWith(".json")) : [];
  writeFileSync(join(folder, "hold"), "");
  await interrupted(
    "bench run toy.mjs --out killed --workers 1",
    folder,
    "SIGKILL",
    () => stored().length === 4,
  );
  rmSync(join(folder, "hold"));
  writeFileSync(join(jobs, stored()[0]), '{"formatVersion":1,"metr');
  expect(run("bench run toy.mjs --out killed --workers 3").stderr).toMatch(
    /31 jobs to run, and 3 done before/,
  );
  expect(read("killed/toy.json")).toBe(read("whole/toy.json"));
});

test("a failed job is named, stops no other, and is tried again", () => {
  writeFileSync(join(folder, "break"), "");
  const { status, stderr } = run("bench run toy.mjs --out failed");
  expect([status, stderr]).toEqual([1, expect.stringMatching(/low on [xy], seed 3. It broke/)]);
  expect(existsSync(join(folder, "failed/toy.json"))).toBe(false);
  rmSync(join(folder, "break"));
  expect(run("bench run toy.mjs --out failed").stderr).toMatch(/2 jobs to run/);
});

test("the report draws each task, and keeps text as text", () => {
  const page = read(run("bench report whole --json").json.report);
  expect(page.match(/<figure/g)).toHaveLength(2);
  expect(page).not.toContain("<script>");
});

test.each([
  ["bench run rasrr", /no experiment "rasrr".*rasr/],
  ["bench run rasr --seeds 0", /seeds must be a positive whole number/],
  ["bench run empty.mjs", /not an experiment.*title is required/],
  ["bench run rasr --out .", /rasr.json is not this command's to replace/],
  ["bench report nowhere", /no such file or folder/],
])("%s is refused", (args, message) => {
  writeFileSync(join(folder, "rasr.json"), "{}");
  writeFileSync(join(folder, "empty.mjs"), "export default {};");
  expect(run(args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test("every experiment has a committed result, and the docs' tables are made from those", () => {
  const names = run("list experiments --json").json.items.map(({ name }) => `${name}.json`);
  expect(
    readdirSync(RESULTS)
      .filter((file) => file.endsWith(".json"))
      .sort(),
  ).toEqual(names.sort());
  expect(run(["bench", "report", RESULTS, "--markdown"]).stdout).toBe(
    readFileSync(join(root, "docs/reproductions.md"), "utf8"),
  );
});

test("a quick experiment still gives its committed verdicts and figures", () => {
  const [{ claims }] = run("bench run entropic-total --json").json.experiments;
  const committed = JSON.parse(readFileSync(join(RESULTS, "entropic-total.json"), "utf8"));
  expect(claims.map(({ verdict, value }) => [verdict, value])).toEqual(
    committed.claims.map(({ verdict, value }) => [
      verdict,
      typeof value === "string" ? value : expect.closeTo(value, 6),
    ]),
  );
});
