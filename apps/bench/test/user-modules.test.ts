import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchProject } from "../../../tooling/testing/command.js";

const { folder, run } = scratchProject();
const write = (name, text) => writeFileSync(join(folder, name), text);

// Another copy of the library, which must never be loaded.
mkdirSync(join(folder, "node_modules/@ballast-rl/core-mdp"), { recursive: true });
write("node_modules/@ballast-rl/core-mdp/index.js", 'throw new Error("The second copy")');

test("TypeScript and all that it imports get the command's libraries, and their edits are noticed", () => {
  write("esm.mjs", 'export { Random } from "@ballast-rl/core-mdp"; export const b = 10;');
  write("common.cjs", 'module.exports = require("@ballast-rl/core-mdp").Random;');
  write("outer.ts", 'export { a } from "./inner.js";');
  write("inner.ts", "export const a: number = 1;");
  write(
    "sum.ts",
    `import { Random } from "@ballast-rl/core-mdp";
     import Required from "./common.cjs";
     import { b, Random as Imported } from "./esm.mjs";
     import { a } from "./outer.ts";
     export default {
       title: "Sum", source: "A test", tasks: { Task: ["Arm"] }, seeds: 1, claims: [], deviations: [],
       metrics: { sum: "The sum" },
       run: (_: unknown, random: Random) => ({
         sum: [Random, Required, Imported].every((one) => random instanceof one) ? a + b : 0,
       }),
     };`,
  );
  const sum = () => {
    const { json, stderr } = run("bench run ./sum.ts --out sums --json");
    expect(json.experiments, stderr).toHaveLength(1);
    return [json.experiments[0].scores[0].value, json.jobs.reused];
  };
  expect(sum()).toEqual([11, 0]);
  write("unused.ts", "export {};");
  expect(sum()).toEqual([11, 1]);
  write("inner.ts", "export const a: number = 2;");
  expect(sum()).toEqual([12, 0]);
  write("esm.mjs", 'export { Random } from "@ballast-rl/core-mdp"; export const b = 20;');
  expect(sum()).toEqual([22, 0]);
});
