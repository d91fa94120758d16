import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchProject } from "../../../tooling/testing/command.js";

const { folder, run } = scratchProject();
const write = (name, ...rows) =>
  writeFileSync(
    join(folder, name),
    `state,action,next_state,probability,reward\n${rows.join("\n")}`,
  );
write("two.csv", "0,A,0,.9,.5\n0,A,1,.1,.5", "0,B,0,.5,0\n0,B,1,.5,0", "1,A,0,.1,1\n1,A,1,.9,1");

test.each(["average-mlmc-q", "average-batch-q", "robust-nac"])("%s is judged exactly", (name) => {
  const { json } = run(`train ${name} --env two.csv --option radius=0.1 --steps 3e5 --json`);
  expect(json.optimum).toBeCloseTo(3 / 4, 5);
  expect(json.robustGain).toBeCloseTo(3 / 4, 2);
  expect(json.finalReturn).toBeCloseTo(5 / 6, 2);
});
