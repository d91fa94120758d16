import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ballast, root, scratchFolder } from "../testing/command.js";
import { python } from "./resources.js";

const folder = scratchFolder();
const SCALES = { near: [0, 10], far: [100, 300], low: [-50, 0] };

test("a report's means, profiles and probabilities are rliable's, with their intervals", () => {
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

  // Each side draws its own 2,000 resamples. A profile's ends move in steps of one run in 45.
  const slack = { mean: 0.012, improvement: 0.015, profile: 1.01 / 45 };
  for (const [name, ours] of Object.entries({ mean: [nominal], improvement, profile })) {
    const { value, low, high } = theirs[name];
    expect(ours.map((found) => found.value)).toEqual(value.map((x) => expect.closeTo(x, 12)));
    const gaps = ours.flatMap(({ interval }, i) => [interval[0] - low[i], interval[1] - high[i]]);
    expect(Math.max(...gaps.map(Math.abs)), name).toBeLessThan(slack[name]);
  }
});
