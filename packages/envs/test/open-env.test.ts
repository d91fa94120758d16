import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError, Random } from "@ballast-rl/core-mdp";
import { afterEach, expect, test, vi } from "vitest";
import { root, scratchFolder } from "../../../tooling/testing/command.js";
import { namesEnv, openEnv } from "../src/node/index.js";

const folder = scratchFolder();
const THERMOSTAT = join(root, "examples/thermostat.mjs");
const COIN = `(random) => ({
  observationSpace: { kind: "discrete", size: 2 },
  actionSpace: { kind: "discrete", size: 2 },
  random,
  reset: () => random.integer(2),
  step: (action) => ({ observation: 0, reward: action, terminated: true, truncated: false }),
})`;

function file(name, text) {
  writeFileSync(join(folder, name), text, { mode: 0o755 });
  return join(folder, name);
}

async function refusal(name) {
  const error = await openEnv(name).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

afterEach(() => vi.unstubAllEnvs());

test("names are told from model files", () => {
  const names = [
    "CartPole-v1",
    "gym:Taxi-v3",
    "a.js",
    "b/a.mjs",
    "A.CJS",
    "a.csv",
    "a.json",
    "Cart",
  ];
  expect(names.filter(namesEnv)).toEqual(names.slice(0, 5));
});

test("a built-in id opens", async () => {
  const env = (await openEnv("Pendulum-v1"))(new Random(1), { mass: 2 });
  expect(env.parameters.get().mass).toBe(2);
});

test.each([
  ["my coin é.mjs", `export default ${COIN}`],
  ["coin.cjs", `module.exports = ${COIN}`],
  ["typed.ts", `export default ${COIN.replace("(action)", "(action: number)")}`],
  ["compiled.cjs", `exports.default = ${COIN}`],
])("%s opens, with its warnings", async (name, text) => {
  const warnings = [];
  const factory = await openEnv(file(name, text), { onWarning: (text) => warnings.push(text) });
  expect(factory(new Random(1)).step(1).reward).toBe(1);
  expect(warnings).toEqual([expect.stringContaining(`${name}: There is no state`)]);
  expect(() => factory(new Random(1), { bias: 1 })).toThrow('no parameter "bias". It has none.');
});

test("a module gets its parameters, and no others", async () => {
  const factory = await openEnv(THERMOSTAT);
  expect(factory(new Random(1), { leakage: 0.3 }).parameters.get().leakage).toBe(0.3);
  expect(() => factory(new Random(1), { leak: 0.3 })).toThrow(/"leak".*heaterPower, leakage/);
  expect(() => factory(new Random(1), { leakage: Number.NaN })).toThrow("finite number, not NaN");
});

test.each([
  ["cartpole", /no environment "cartpole".*gym:ID.*CartPole-v1/],
  ["gym:", /followed by an id/],
  [join(folder, "absent.mjs"), /There is no file .*absent.mjs/],
  [
    file("throws.mjs", "throw new Error('no licence')"),
    /throws.mjs could not be loaded.*no licence/,
  ],
  [
    file("throws.ts", "interface Licence {}\nthrow new Error('no licence')"),
    /throws.ts could not be loaded.*no licence .*throws.ts, line 2/,
  ],
  [
    file("named.ts", `export const env = ${COIN}`),
    /default export of .*named.ts must be a function/,
  ],
  [
    file("named.mjs", `export const env = ${COIN}`),
    /default export of .*named.mjs must be a function/,
  ],
  [
    file("bare.mjs", "export default () => ({})"),
    /not a valid environment:\n- observationSpace.*\n- actionSpace/,
  ],
])("bad name or module %# is refused", async (name, message) => {
  expect(await refusal(name)).toMatch(message);
});

test("a missing Python is named, with the mend", async () => {
  vi.stubEnv("BALLAST_PYTHON", join(folder, "no-python"));
  expect(await refusal("gym:CartPole-v1")).toMatch(/no-python" could not be run.*BALLAST_PYTHON/);
});

test("an interpreter that dies is quoted", async () => {
  vi.stubEnv("BALLAST_PYTHON", file("broken-python", "#!/bin/sh\necho 'no libpython' >&2\nexit 1"));
  expect(await refusal("gym:CartPole-v1")).toMatch(/gym:CartPole-v1 died.*\nno libpython$/);
});
