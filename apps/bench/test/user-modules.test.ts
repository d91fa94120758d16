import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ppo } from "@ballast-rl/agents";
import { savePolicy } from "@ballast-rl/agents/node";
import { InputError, Random } from "@ballast-rl/core-mdp";
import { openEnv } from "@ballast-rl/envs/node";
import { createRuntime } from "@ballast-rl/nn";
import { expect, test } from "vitest";
import { scratchProject, started } from "../../../tooling/testing/command.js";
import { Pool } from "../src/jobs/pool.js";

const { folder } = scratchProject();
const path = (name) => join(folder, name);
// Its check plays only the default mass, and any other fails in the third step.
writeFileSync(
  path("sim.mjs"),
  `console.log("loading");
class Sim {
  #steps = 0;
  #mass = 1;
  observationSpace = { kind: "box", low: [0], high: [9] };
  actionSpace = { kind: "discrete", size: 2 };
  returnRange = [0, 4];
  parameters = { get: () => ({ mass: this.#mass }), set: ({ mass = this.#mass }) => { this.#mass = mass; } };
  constructor(random, { mass = 1 } = {}) { this.random = random; this.#mass = mass; }
  reset() { return [(this.#steps = 0)]; }
  step(action) {
    if (this.#mass === 70 && this.#steps === 2) throw new TypeError("solver failed");
    if (this.#mass === 80 && this.#steps === 2) process.exit(0);
    return { observation: [++this.#steps], reward: action, terminated: this.#steps === 4, truncated: false };
  }
}
export default (random, parameters) => Object.freeze(new Sim(random, parameters));`,
);
const make = await openEnv(path("sim.mjs"));
const random = new Random(1);
await savePolicy(
  path("p.safetensors"),
  ppo(await createRuntime(), make(random), { hidden: [2], random }).policy(),
);
const run = (args) => started(`${args} --env sim.mjs --json`, folder).ended;
const CERTIFY = "certify p.safetensors --sigma 0.1 --episodes 2000";
const THROWN = /sim\.mjs threw TypeError: solver failed \(.*sim\.mjs, line 12\)$/;
const messagesOf = ({ stderr }) =>
  stderr.split("\n").filter((line) => !/^(loading|Note: .*|)$/.test(line));

test("an exception in a module is bad input, with its file and line", () => {
  const env = make(random, { mass: 70 });
  env.reset();
  expect([env.step(1).reward, env.step(0).observation]).toEqual([1, [2]]);
  expect(() => env.step(0)).toThrow(InputError);
  expect(() => env.step(0)).toThrow(THROWN);
});

test.concurrent.each([
  [`${CERTIFY} --param mass=70`, THROWN],
  [`${CERTIFY} --param mass=80`, /called process\.exit/],
  ["evaluate p.safetensors --param mass=80", /called process\.exit/],
  ["train ppo --steps 100 --out run --param mass=80", /called process\.exit/],
])("%s fails with one message", async (args, message) => {
  const ended = await run(args);
  expect(messagesOf(ended)).toEqual([expect.stringMatching(message)]);
  expect(ended).toMatchObject({ status: 2, stdout: "" });
});

test.concurrent("what a module prints on any thread stays out of the JSON", async () => {
  const { stdout, stderr } = await run(CERTIFY);
  expect(JSON.parse(stdout).episodes).toBe(2000);
  expect(stderr.match(/^loading$/gm).length).toBeGreaterThan(1);
});

test("a pool stops while a reply is on its way, and takes no more tasks", async () => {
  writeFileSync(path("task.mjs"), "export default (flag) => Atomics.store(flag, 0, 1);");
  const pool = new Pool({ filename: path("task.mjs"), minThreads: 1, maxThreads: 1 });
  const flagOf = () => new Int32Array(new SharedArrayBuffer(4));
  await pool.run(flagOf());
  const flag = flagOf();
  const late = expect(pool.run(flag)).rejects.toThrow("Terminating");
  // Blocks this thread, so that the reply is sent and not yet read.
  Atomics.wait(flagOf(), 0, 0, 100);
  await Promise.all([pool.destroy(), late]);
  await expect(pool.run(flag)).rejects.toThrow("have been stopped");
});
