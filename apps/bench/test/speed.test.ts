import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ballast, root, scratchFolder } from "../../../tooling/testing/command.js";

const folder = scratchFolder();

test("a peer counts only where its value agrees, and absent ones are named", () => {
  // Right on the nominal cases, since it ignores the ambiguity set.
  const peer = `import { execFileSync } from "node:child_process";
    const [file, discount] = process.argv.slice(2);
    const args = [${JSON.stringify(join(root, "apps/bench/bin/ballast.js"))}, "solve", file, "--discount", discount, "--json"];
    console.log(JSON.stringify({ load: 1, solve: 100, value: JSON.parse(execFileSync(process.execPath, args)).values[0] }));`;
  writeFileSync(join(folder, "peer.mjs"), peer);
  const flags = [
    "--scale",
    "0.02",
    "--repeats",
    "1",
    "--python",
    join(folder, "no-python"),
    "--peer",
    `naive="${process.execPath}" peer.mjs`,
  ];
  const { json, stderr } = ballast(["bench", "speed", ...flags, "--json"], folder);

  expect(json.absent).toEqual(["mdpsolver", "quantecon"]);
  expect(json.cases).toHaveLength(9);
  for (const { model, kind, solve, peers } of json.cases) {
    if (kind === "nominal") expect(peers.naive.solveRatio).toBe(100 / solve);
    else if (model !== "inventory") expect(peers).toEqual({});
  }
  expect(stderr).toContain("does not count: its value is");
});
