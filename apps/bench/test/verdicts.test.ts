import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scoreFigures, scoreOf } from "@ballast-rl/core-mdp/statistics";
import { report } from "@ballast-rl/report";
import { summarise } from "@ballast-rl/report/experiment";
import { benchmarkMarkdown, summaryRows } from "@ballast-rl/report/text";
import { parseHTML } from "linkedom";
import { expect, test, vi } from "vitest";
import { root, scratchFolder } from "../../../tooling/testing/command.js";
import { readSummaries, runReport } from "../src/bench/report.js";
import { jsonText } from "../src/cli/json.js";
import { beats } from "../src/experiments/shared/claims.js";

const markdownOf = (summaries) => benchmarkMarkdown({ kind: "benchmark", summaries });

/** Of one task, whose arms have these runs. */
function summaryOf(arms, { task = "T", command = "ballast bench run s.yaml", ...design } = {}) {
  const seeds = Object.values(arms)[0].length;
  const finished = Object.entries(arms).flatMap(([arm, runs]) =>
    runs.map((nominal, i) => ({ task, arm, seed: i + 1, metrics: { nominal } })),
  );
  const usual = {
    title: "T",
    source: "S",
    metrics: { nominal: "Return" },
    claims: [],
    deviations: [],
  };
  const tasks = { [task]: Object.keys(arms) };
  return summarise(
    { ...usual, tasks, seeds, ...design },
    { name: "s", command, versions: {}, seeds },
    finished,
  );
}

const LEAD = { claims: [beats("T", "b", "a", "nominal", "b beats a")] };
const FULL = [500, 500, 500, 500, 500];

test.each([
  ["reproduced", "better", [1, 3, 2, 4, 2.5], [11, 14, 12, 13, 12]],
  ["contradicted", "worse", [11, 14, 12, 13, 12], [1, 3, 2, 4, 2.5]],
  ["inconclusive", "not-shown", [1, 5, 2, 4, 3], [5, 2, 4, 3, 3.5]],
  ["none", "none", [1, 3, 2, 4], [101, 104, 102, 103]],
  ["none", "none", [500, 500, 500], [500, 500, 500]],
  ["saturated", "saturated", FULL, FULL],
  ["saturated", "saturated", FULL, [500, 500, 320, 500, 500]],
  ["saturated", "saturated", [-200, -200, -200, -200, -150], [-200, -200, -200, -200, -200]],
  // A tie in the middle of the runs is at no floor or ceiling.
  ["inconclusive", "not-shown", [1, 2, 3, 4, 5], [5, 4, 3, 2, 1]],
])("a claim is %s and a sweep says %s, everywhere", (ofClaim, ofSweep, a, b) => {
  const [experiment, sweep] = [summaryOf({ a, b }, LEAD), summaryOf({ a, b })];
  expect([experiment.claims[0].verdict, sweep.improvements[0].verdict]).toEqual([ofClaim, ofSweep]);
  for (const [summary, verdict] of [
    [experiment, ofClaim],
    [sweep, ofSweep],
  ]) {
    const shown = verdict === "none" ? "none: under 5 seeds" : verdict;
    expect(summaryRows(summary).at(-1)).toContain(shown);
    expect(markdownOf([summary])).toContain(`| ${shown} |`);
  }
});

test("the page shows those verdicts, and draws no missing interval", async () => {
  const summaries = [summaryOf({ a: FULL, b: FULL }), summaryOf({ a: [1], b: [2] }, LEAD)];
  const page = await report({ kind: "benchmark", summaries });
  expect(page).toContain('data-heading="Verdict">saturated<');
  expect(page).toContain('data-heading="Verdict">none: under 5 seeds<');
  expect(page).not.toContain("NaN");
});

test("a stored summary has the page of the one that was made, and a damaged one is refused", async () => {
  const summary = summaryOf({ a: [1, Infinity], b: [2, 2] }, LEAD);
  const stored = JSON.parse(jsonText(summary));
  expect(stored.scores.map(({ runs, interval }) => [runs[1], interval[0]])).toEqual([
    ["Infinity", null],
    [2, null],
  ]);
  expect(await report(stored)).toBe(await report({ kind: "benchmark", summaries: [summary] }));
  await expect(report({ ...stored, claims: 1 })).rejects.toThrow(/not a summary.*see its claims/);
});

test("five wins of five do not show a win rate above 0.9", () => {
  const claims = [
    { text: "", quantity: "", of: (score) => score("T", "a", "nominal"), above: 0.9 },
  ];
  expect(summaryOf({ a: [1, 1, 1, 1, 1] }, { claims }).claims[0]).toMatchObject({
    interval: [expect.closeTo(0.478176, 5), 1],
    verdict: "inconclusive",
  });
});

test("evaluate and audit give Student's interval, or the reason for none", () => {
  const intervalOf = (...given) => scoreFigures(scoreOf(...given))[1][1];
  expect(intervalOf([1, 2, 3, 4, 5])).toBe("1.037 to 4.963");
  expect(intervalOf(FULL, [], [0, 500])).toBe("239.1 to 500");
  expect(intervalOf(FULL)).toBe("none: all were equal");
  expect(intervalOf([3])).toBe("none: one episode");
});

test("users' text stays text in Markdown, HTML and SVG", async () => {
  const text = '<script>x</script>" onload="y [a](b) *c* `d` \\| &lt;\n# e';
  const summary = summaryOf(
    { [text]: [1, 2], Runs: [2, 3] },
    {
      title: text,
      source: `- ${text}`,
      task: text,
      command: "ballast bench run `a`\n<b>.mjs",
      metrics: { nominal: text },
      deviations: [text],
    },
  );
  const escaped = String.raw`&lt;script&gt;x&lt;/script&gt;" onload="y \[a\](b) \*c\* \`d\` \\\| &amp;lt; \# e`;
  const lines = markdownOf([summary]).split("\n");
  expect(lines).toEqual(
    expect.arrayContaining([
      `## ${escaped}`,
      `\\- ${escaped}. Run it with \`\` ballast bench run \`a\` <b>.mjs \`\`.`,
      `| ${escaped} | Runs | ${escaped} |`,
      `- ${escaped}`,
    ]),
  );
  expect(lines.join()).not.toContain("<script");
  const { document } = parseHTML(await report(summary));
  expect(document.querySelectorAll("script, [onload]")).toHaveLength(0);
  expect(document.querySelector("h2").textContent).toBe(text);
});

test("a released summary is marked as outdated, and is recomputed from its own runs", async () => {
  const folder = scratchFolder();
  const stored = join(root, "tooling/formats/stored/0.1");
  const old = JSON.parse(readFileSync(join(stored, "bench/coin.json"), "utf8"));
  const save = (name, summary) => writeFileSync(join(folder, name), JSON.stringify(summary));
  save("coin.json", { ...old, command: `ballast bench run ${join(folder, "coin.mjs")}` });
  const sweep = summaryOf({ a: FULL, b: FULL });
  save("s.json", { ...sweep, intervals: undefined, improvements: undefined });
  const before = await readSummaries(folder);
  expect(markdownOf(before).match(/An earlier release/g)).toHaveLength(2);

  vi.spyOn(console, "log").mockImplementation(() => {});
  const recompute = () => runReport(folder, { recompute: true, markdown: true });
  await expect(recompute()).rejects.toThrow(
    /coin.json cannot be recomputed, so nothing was changed/,
  );
  expect(await readSummaries(folder)).toEqual(before);

  cpSync(join(stored, "inputs/coin.mjs"), join(folder, "coin.mjs"));
  await recompute();
  const [coin, again] = await readSummaries(folder);
  expect(again).toEqual(sweep);
  expect(coin.versions).toEqual(old.versions);
  expect(coin.scores.map(({ runs }) => runs)).toEqual(old.scores.map(({ runs }) => runs));
  const [{ value, interval }] = coin.claims;
  expect(value).toBe(old.claims[0].value);
  expect(interval[0]).toBeLessThan(old.claims[0].interval[0]);
  expect(markdownOf([coin, again])).not.toContain("An earlier release");
});
