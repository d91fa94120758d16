import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { estimateInterquartileMean, estimateMean } from "@ballast-rl/core-mdp/statistics";
import { expect, test } from "vitest";
import { ballast, root, scratchFolder } from "../testing/command.js";
import { python } from "./resources.js";

const folder = scratchFolder();
const SCALES = { near: [0, 10], far: [100, 300], low: [-50, 0] };

test("a report's means, profiles and probabilities are rliable's, and their intervals SciPy's", () => {
  // Whole numbers, so that there are ties.
  writeFileSync(
    join(folder, "draws.mjs"),
    `const scales = ${JSON.stringify(SCALES)};
     export default {
       title: "Draws", source: "A test", seeds: 15, claims: [], deviations: [], scales,
       tasks: Object.fromEntries(Object.keys(scales).map((task) => [task, ["rival", "ours"]])),
       metrics: { nominal: "Return" },
       run({ task, arm }, random) {
         const [low, high] = scales[task];
         const score = random.split(arm).normal(arm === "ours" ? 0.6 : 0.5, 0.25);
         return { nominal: Math.round(low + score * (high - low)) };
       },
     };`,
  );
  ballast("bench run draws.mjs", folder);
  const { experiments, comparisons } = ballast("bench report --json", folder).json;
  const scoresOf = (name) =>
    experiments[0].scores
      .filter(({ arm }) => arm === name)
      .map(({ task, runs }) => {
        const [low, high] = SCALES[task];
        return runs.map((run) => (run - low) / (high - low));
      });
  const { nominal, profile, improvement } = comparisons[0].arms[1];
  const thresholds = profile.map(({ threshold }) => threshold);
  const theirs = JSON.parse(
    execFileSync(python, [join(root, "tooling/conformance/rliable_statistics.py")], {
      input: JSON.stringify({ scores: scoresOf("ours"), rival: scoresOf("rival"), thresholds }),
    }),
  );

  const means = scoresOf("ours").map((runs) => estimateMean(runs));
  const middles = scoresOf("ours").map((runs) => estimateInterquartileMean([runs]));
  const close = (numbers) => numbers.map((x) => expect.closeTo(x, 6));
  for (const [name, ours] of Object.entries({ improvement, profile, means, middles })) {
    const found = ours.map(({ value, interval }) => [value, ...interval]);
    expect(found, name).toEqual(theirs[name].map(close));
  }

  // SciPy has no interval over strata. With 45 runs ours is a little wider than rliable's bootstrap.
  const [value, low, high] = theirs.pooled;
  expect(nominal.value).toBeCloseTo(value, 12);
  const widening = (nominal.interval[1] - nominal.interval[0]) / (high - low);
  expect(widening).toBeGreaterThan(1);
  expect(widening).toBeLessThan(1.25);
});
