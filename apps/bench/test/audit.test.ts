import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ppoMethod } from "@ballast-rl/agents/methods";
import { loadPolicy, savePolicy } from "@ballast-rl/agents/node";
import { audit, certify, evaluatePolicy } from "@ballast-rl/audit";
import { trainMethod } from "@ballast-rl/core-mdp";
import { loadEnv } from "@ballast-rl/envs";
import { openEnv } from "@ballast-rl/envs/node";
import { atlaMethod } from "@ballast-rl/marl-adversarial/methods";
import { createRuntime } from "@ballast-rl/nn";
import { report } from "@ballast-rl/report";
import { beforeAll, describe, expect, test } from "vitest";
import { root, scratchProject } from "../../../tooling/testing/command.js";

const { folder, run, read } = scratchProject();
const FILE = join(root, "examples/pole.onnx");
const pole = await loadPolicy(await createRuntime(), FILE);
const cartPole = await loadEnv("CartPole-v0");

/** What a library's result and a command's share. Reasons name options in one and flags in the other. */
function figuresOf({ kind, details, formatVersion, env, seconds, report, command, ...shared }) {
  return JSON.parse(JSON.stringify(shared, (key, value) => (key === "reason" ? undefined : value)));
}

describe("an audit", () => {
  const setting = { episodes: 3, seed: 4 };
  let result = {};
  beforeAll(async () => {
    result = await audit(pole, cartPole, setting);
  }, 100_000);

  test("tests every kind of change, and names what it left out", async () => {
    const [{ halved, leftOut, heatMap }] = result.policies;
    expect(result).toMatchObject({
      nominal: 200,
      units: "raw",
    });
    expect(halved.map(({ name }) => name)).toEqual(
      expect.arrayContaining([
        "sensor",
        "random-actions",
        "pgd",
        "mad",
        "budgeted-apgd",
        "gravity",
        "action-delay",
        "sensor-dropout",
      ]),
    );
    expect(leftOut.map(({ name }) => name)).toEqual(expect.arrayContaining(["critic", "min-q"]));
    expect(heatMap.meanReturns.flat()).toHaveLength(49);
    expect(await report(result)).toMatch(
      /return falls.*<ol>.*<pre>ballast harden.*class="guarantee".*9 episodes in 10.*A failing episode.*no guarantee.*CVaR.*Left out/s,
    );
  });

  test.each([
    ["pgd", (epsilon) => ({ attack: "pgd", epsilon })],
    ["sensor", (sigma) => ({ sigma })],
    ["observation-delay", (observationDelay) => ({ observationDelay })],
    ["sensor-bias", (sensorBias) => ({ sensorBias })],
  ])("has a finding for %s that evaluatePolicy repeats", async (name, changeAt) => {
    const { level } = result.policies[0].halved.find((sweep) => sweep.name === name);
    const { meanReturn, episodes } = result.findings.find(
      (finding) => finding.name === name && finding.level === level,
    );
    expect(meanReturn).toBeLessThan(115);
    const repeated = await evaluatePolicy(pole, cartPole, {
      ...setting,
      episodes,
      ...changeAt(level),
    });
    expect(repeated.meanReturn).toBe(meanReturn);
  });

  test("has a certificate that an attack does not beat", async () => {
    const { sigma, certified, meanReturn } = result.policies[0].certificate;
    const { budget, return: least } = certified[5];
    const attacked = await evaluatePolicy(pole, cartPole, {
      attack: "budgeted-apgd",
      epsilon: budget,
      sigma,
      episodes: 50,
    });
    expect(least).toBeGreaterThan(50);
    expect(least).toBeLessThan(meanReturn);
    expect(attacked.interval[1]).toBeGreaterThan(least);
  });
});

/** Costs the distance from the action to a target that it shows, in thousands, beside padding. Too much `drift` breaks it. */
writeFileSync(
  join(folder, "aim.mjs"),
  `export default (random, given) => {
     const values = { drift: 0, ...given };
     let [target, steps] = [0, 0];
     const next = () => [1000 * (target = random.uniform(-1, 1)), 0, 0];
     return {
       observationSpace: { kind: "box", low: [-1000, 0, 0], high: [1000, 0, 0] },
       actionSpace: { kind: "box", low: [-1], high: [1] },
       random,
       parameters: { get: () => ({ ...values }), set: (changes) => void Object.assign(values, changes) },
       parameterRanges: { drift: [0, 2] },
       reset: () => ((steps = 0), next()),
       step([action]) {
         if (values.drift === 1.5) throw new Error("It drifted off.");
         const reward = -Math.abs(action + values.drift - target);
         return { observation: next(), reward, terminated: ++steps === 4, truncated: false };
       },
     };
   };`,
);

const aim = await openEnv(join(folder, "aim.mjs"));

describe("in a user's own environment, with negative returns and no range", () => {
  const names = ["<b>plain", "tough"];
  const policies = [];
  beforeAll(async () => {
    const options = { rolloutSteps: 200, hidden: 8, learningRate: 0.01, discount: 0 };
    for (const [method, own] of [
      [ppoMethod, {}],
      [atlaMethod, { epsilon: 0.3 }],
    ]) {
      const { policy } = await trainMethod(method, aim, {
        steps: 4000,
        options: { ...options, ...own },
      });
      await savePolicy(join(folder, `${names[policies.length]}.safetensors`), policy);
      policies.push(policy);
    }
  }, 100_000);

  test("two policies are compared in one unit, and a test that breaks the simulator loses no other", async () => {
    const files = names.map((name) => `${name}.safetensors`);
    const { json } = run(`audit ${files.join(" ")} --env aim.mjs --episodes 10 --json`);
    expect(json.report).toBe(join("runs", "audit-aim", "report.html"));
    expect(figuresOf(await audit(policies, aim, { episodes: 10, names: files }))).toEqual(
      figuresOf(json),
    );
    expect(json.scale[0]).toBeCloseTo(1000 / Math.sqrt(3), -2);
    for (const { halved, leftOut, certificate } of json.policies) {
      expect(halved.find(({ name }) => name === "pgd").level).toBeLessThan(2);
      expect(leftOut).toContainEqual({
        name: "drift",
        failed: true,
        reason: expect.stringMatching(
          /^It failed: At drift = 1\.5, aim\.mjs threw Error: It drifted off\. \(.*aim\.mjs, line 13\)$/,
        ),
      });
      expect(certificate).toEqual({
        certified: [],
        reason: expect.stringContaining("--return-range LO,HI"),
      });
    }
    expect(read(json.report)).toMatch(/Halved by: pgd/);
    expect(read(json.report)).not.toContain("<b>plain");
  });

  test("certify needs a range, and then stays below the mean", async () => {
    const command = "certify tough.safetensors --env aim.mjs --episodes 1000";
    expect(run(command)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("Not certified"),
    });
    const { json } = run(`${command} --return-range -8,0 --budgets 0,0.1,100 --json`);
    const options = {
      name: json.policy,
      episodes: 1000,
      returnRange: [-8, 0],
      budgets: [0, 0.1, 100],
    };
    expect(figuresOf(await certify(policies[1], aim, options))).toEqual(figuresOf(json));
    const { meanReturn, certified, sigma } = json;
    expect(sigma).toBeGreaterThan(0);
    expect(certified[0].return).toBeLessThan(meanReturn);
    expect(certified[1].return).toBeLessThan(certified[0].return);
    expect(certified[2]).toEqual({ budget: 100, return: -8 });
  });
});

test.each([
  [`evaluate ${FILE} --env CartPole-v0 --attack pgd`, /needs an --epsilon/],
  [
    `certify ${FILE} --env CartPole-v0 --sigma 0.01 --episodes 5 --return-range 0,100`,
    /returned 200, outside/,
  ],
  ["train reward-preserving --env cliff", /alpha-rvi/],
])("%s is refused", (args, message) => {
  expect(run(args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});
