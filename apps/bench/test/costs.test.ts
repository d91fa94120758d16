import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchProject } from "../../../tooling/testing/command.js";

const { folder, run } = scratchProject();
writeFileSync(
  join(folder, "costs.csv"),
  "state,action,next_state,probability,cost\nok,run,ok,0.9,1\nok,run,down,0.1,100\nok,care,ok,1,20\ndown,fix,ok,1,0",
);

test("a log of rewards is not minimised because its structure has costs", () => {
  writeFileSync(join(folder, "log.csv"), "state,action,next_state,reward\nok,care,ok,-20");
  const { status, stderr } = run(
    "learn log.csv --structure costs.csv --discount 0.9 --reward-source noisy",
  );
  expect([status, stderr]).toEqual([2, expect.stringContaining("costs, and the other rewards")]);
});
