import { expect, test } from "vitest";
import { admit } from "../src/queue/admit.js";

const MODULE = { name: "mine.mjs", parts: { "mine.mjs": "0".repeat(64) } };

function job(method, inputs = {}) {
  const recipe = { kind: "training", method, env: "CartPole-v1", options: {}, seed: 1 };
  return { recipe: { ...recipe, scoring: { tests: {} } }, inputs };
}
const admitted = (work, allowModules) => admit(JSON.stringify(work), allowModules);

test("a worker takes a built-in method", async () => {
  expect(await admitted(job("ppo"), false)).toEqual(job("ppo"));
});

test.each([false, true])(
  "it refuses a method that is a module on its own disk, when --allow-modules is %s",
  async (allowModules) => {
    for (const path of ["./mine.mjs", "mine.ts", "/home/worker/mine.js"])
      await expect(admitted(job(path), allowModules)).rejects.toThrow(
        `"${path}" is not registered, and the job does not bring it.`,
      );
  },
);

test("it takes a method's module that the job brings only with --allow-modules", async () => {
  const work = job("mine", { method: MODULE });
  await expect(admitted(work, false)).rejects.toThrow(/"mine.mjs" is code.*--allow-modules/);
  expect(await admitted(work, true)).toEqual(work);
});
