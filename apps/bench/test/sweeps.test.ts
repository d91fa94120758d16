import { createHash } from "node:crypto";
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import {
  ballast,
  contentsOf,
  root,
  scratchFolder,
  started,
} from "../../../tooling/testing/command.js";
import { lockFolder } from "../src/cli/lock.js";

const folder = scratchFolder();
const run = (args) => ballast(args, folder);
const read = (path, encoding = "utf8") => readFileSync(join(folder, path), encoding);
const write = (path, content) => writeFileSync(join(folder, path), content);
const sweep = (name, content, flags = "") => {
  write(name, typeof content === "string" ? content : JSON.stringify(content));
  return run(`bench run ${name} --json ${flags}`.trim());
};
/** The rows of a sweep's CSV, where no cell has a comma. */
const rowsOf = (path) => {
  const [header, ...lines] = read(path).trim().split(/\r?\n/);
  const names = header.split(",");
  return lines.map((line) =>
    Object.fromEntries(line.split(",").map((cell, i) => [names[i], cell])),
  );
};

// Betting pays 1 or −1, with chances of 0.8 and 0.2, and passing pays 0.
const BET = `state,action,next_state,probability,reward
s,bet,won,0.8,1\ns,bet,lost,0.2,-1\ns,pass,lost,1,0
won,on,s,1,0\nlost,on,s,1,0\n`;
const TABULAR = { methods: "q-learning", envs: "bet.csv", steps: 3000, seeds: 2, horizon: 10 };
write("bet.csv", BET);

test("a table's scores are exact, under each kind of stress", () => {
  const tests = [{ randomActions: 0.5 }, { radius: 0.4 }];
  const { json } = sweep("exact.json", { ...TABULAR, tests }, "--out exact");
  const scores = json.experiments[0].scores.map(({ metric, value }) => [metric, value]);
  // From any start, ten steps hold five decisions.
  expect(Object.fromEntries(scores)).toEqual({
    nominal: expect.closeTo(5 * 0.6, 6),
    "randomActions = 0.5": expect.closeTo(5 * 0.75 * 0.6, 6),
    "radius = 0.4": expect.closeTo(5 * 0.2, 6),
    mean: expect.closeTo((2.25 + 1) / 2, 6),
    worst: expect.closeTo(1, 6),
  });
});

test("a job's policy is that of train, and its scores are those of evaluate", () => {
  const { status, stderr } = sweep(
    "across.yaml",
    `methods:
  - { method: ppo, name: PPO, options: { rolloutSteps: 64 }, envs: CartPole-v0 }
  - { method: vdn, envs: simple-spread }
envs:
  - env: CartPole-v0
    tests: [{ attack: fgsm, epsilon: 0.5 }, { param: { force: [1, 30] } }]
  - env: simple-spread
    tests: { attack: disabled }
steps: 200
seeds: 1
episodes: 5
`,
    "--out across",
  );
  expect(status, stderr).toBe(0);
  const rows = rowsOf("across/across.csv");
  run("train ppo --env CartPole-v0 --steps 200 --seed 1 --option rolloutSteps=64 --out pole");
  expect(read(`across/${rows[0].policy}`, "hex")).toBe(read("pole/policy.safetensors", "hex"));
  for (const [name, flags] of [
    ["fgsm", "--attack fgsm --epsilon 0.5"],
    ["force = 30", "--param force=30"],
    ["disabled", "--attack disabled"],
  ]) {
    const [, score, policy] = read("across/across.csv").match(
      new RegExp(`${name}.*,([^,]+),(policies/\\S+)`),
    );
    const { json } = run(`evaluate across/${policy} --episodes 5 --seed=-1 ${flags} --json`);
    expect(json.meanReturn).toBe(Number(score));
  }
});

describe("jobs are known by their content", () => {
  const jobs = (name, content) => sweep(name, content, "--out known").json.jobs;

  test("so new names, places and key orders repeat nothing", () => {
    const options = { discount: 0.9, batchSize: 4 };
    expect(jobs("first.json", { ...TABULAR, options })).toEqual({ done: 2, reused: 0, failed: 0 });
    mkdirSync(join(folder, "moved"));
    write("moved/bet.csv", BET);
    const methods = ["a", "b"].map((name) => ({ method: "q-learning", name }));
    const again = { ...TABULAR, methods, options: { batchSize: 4, discount: 0.9 }, seeds: 3 };
    expect(jobs("moved/second.json", again)).toEqual({ done: 1, reused: 2, failed: 0 });
    write("moved/bet.csv", BET.replace("0.8,1", "0.8,2"));
    expect(jobs("moved/second.json", again)).toEqual({ done: 3, reused: 0, failed: 0 });
  });

  test("so a job that was cut off after saving its policy leaves the same record", () => {
    const records = () => {
      sweep("cut.json", { ...TABULAR, seeds: 1 }, "--out cut");
      const names = readdirSync(join(folder, "cut/jobs/sweeps"));
      return names.map((name) => read(`cut/jobs/sweeps/${name}`));
    };
    const [unbroken] = records();
    rmSync(join(folder, "cut/jobs"), { recursive: true });
    expect(records()).toEqual([unbroken]);
  });

  test("and a new test scores the stored policy", () => {
    sweep("tested.json", { ...TABULAR, seeds: 1 }, "--out tested");
    const [{ policy }] = rowsOf("tested/tested.csv");
    const passing = "state,action\ns,pass\nwon,on\nlost,on\n";
    write(`tested/${policy}`, passing);
    write(`tested/${policy}.sha256`, createHash("sha256").update(passing).digest("hex"));
    const more = { ...TABULAR, seeds: 1, tests: { radius: 0.1 } };
    const nominal = (flags) =>
      sweep("tested.json", more, `--out tested ${flags}`).json.experiments[0].scores[0].value;
    expect(nominal("")).toBe(0);
    expect(nominal("--force")).toBeCloseTo(3, 6);

    // A policy that is cut short is trained again.
    const whole = read(`tested/${policy}`);
    write(`tested/${policy}`, whole.slice(0, -8));
    expect(nominal("")).toBeCloseTo(3, 6);
    expect(read(`tested/${policy}`)).toBe(whole);
  });

  test("with all that their module imports and reads, and none is kept if that changes meanwhile", () => {
    const parts = (imported, required, data, more = "") => {
      write("imported.mjs", `export default ${imported};`);
      write("required.cjs", `module.exports = ${required};`);
      write("data.txt", `${data}`);
      write("outer.cjs", 'module.exports = require("./required.cjs");');
      write(
        "sum.mjs",
        `import { readFileSync, writeFileSync } from "node:fs";
         import a from "./imported.mjs";
         import b from "./outer.cjs";
         export default (random) => {
           const reward = a + b + Number(readFileSync("data.txt", "utf8"));
           return {
             observationSpace: { kind: "box", low: [0], high: [1] },
             actionSpace: { kind: "discrete", size: 2 },
             random,
             reset: () => [0],
             step() { ${more}; return { observation: [1], reward, terminated: true, truncated: false }; },
           };
         };`,
      );
      const content = { methods: "ppo", envs: "sum.mjs", steps: 1, seeds: 1, episodes: 1 };
      return sweep("code.json", content, "--out code");
    };
    const score = (...numbers) => parts(...numbers).json.experiments[0].scores[0].value;
    expect([score(1, 10, 100), score(2, 10, 100), score(2, 20, 100), score(2, 20, 200)]).toEqual([
      111, 112, 122, 222,
    ]);
    expect(parts(1, 10, 100).json.jobs).toEqual({ done: 0, reused: 1, failed: 0 });
    const edited = parts(
      1,
      10,
      100,
      'globalThis.done ??= writeFileSync("imported.mjs", "export default 3;") ?? 1',
    );
    expect([edited.status, edited.stderr]).toEqual([
      2,
      expect.stringMatching(/imported.mjs has changed/),
    ]);
    expect(readdirSync(join(folder, "code/jobs/sweeps"))).toHaveLength(4);
  });
});

test("shards share the jobs, and their folders merge into the summary of one run", () => {
  const content = { ...TABULAR, steps: 300, seeds: 3, grid: { batchSize: [1, 2] } };
  sweep("split.json", content, "--out whole");
  for (const shard of [1, 2]) {
    const { json } = run(`bench run split.json --shard ${shard}/2 --out part${shard} --json`);
    expect(json).toEqual({ experiments: [], jobs: { done: 3, reused: 0, failed: 0 } });
  }
  cpSync(join(folder, "part2"), join(folder, "part1"), { recursive: true });
  expect(run("bench run split.json --out part1 --json").json.jobs.reused).toBe(6);
  for (const file of ["split.json", "split.csv", "report.html"])
    expect(read(`part1/${file}`)).toBe(read(`whole/${file}`));
});

test("shards alone may share a folder, and a summary is replaced only with its report", async () => {
  const content = { ...TABULAR, steps: 10, seeds: 1 };
  const unlock = await lockFolder(join(folder, "shared"), { shared: true });
  const whole = sweep("shared.json", content, "--out shared");
  expect([whole.status, whole.stderr]).toEqual([2, expect.stringMatching(/Another ballast/)]);
  expect(sweep("shared.json", content, "--out shared --shard 1/2").status).toBe(0);
  unlock();

  const before = contentsOf(join(folder, "shared"));
  write("shared.json", JSON.stringify({ ...content, title: "Renamed" }));
  expect(
    await started("bench run shared.json --out shared", folder, { kilobytes: 8 }).ended,
  ).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/\nballast: Cannot write shared.report.html: [^\n]+\n$/),
  });
  expect(contentsOf(join(folder, "shared"))).toEqual(before);
});

test("an arm that fails is named, and the others are summarised", () => {
  const { status, stderr, json } = sweep(
    "mixed.json",
    { ...TABULAR, methods: ["sac", "q-learning"] },
    "--out mixed",
  );
  expect([status, json.jobs]).toEqual([2, { done: 2, reused: 0, failed: 2 }]);
  expect(stderr).toMatch(/failed for sac on bet.csv, seed 1.*continuous/);
  expect(json.experiments[0].scores.map(({ arm }) => arm)).toEqual(["q-learning"]);
  expect(read(json.report)).toMatch(/Left out, since it failed: sac/);
});

test("an environment with a name answers to that alone", () => {
  const { json } = sweep("named.json", {
    ...TABULAR,
    methods: [
      { method: "q-learning", envs: "bet.csv" },
      { method: "arq", envs: "brief" },
    ],
    envs: ["bet.csv", { env: "bet.csv", name: "brief", horizon: 2 }],
    steps: 10,
  });
  expect(json.experiments[0].scores.map(({ task, arm }) => [task, arm])).toEqual([
    ["bet.csv", "q-learning"],
    ["brief", "arq"],
  ]);
});

test("a wrong parameter shows before training, and a policy outlives a test that fails", () => {
  const pole = { methods: "ppo", envs: "CartPole-v0", seeds: 1, episodes: 1 };
  const early = sweep("early.json", { ...pole, steps: 1e12, tests: { param: { gravty: 1 } } });
  expect([early.status, early.stderr]).toEqual([2, expect.stringMatching(/gravty/)]);
  const late = sweep("late.json", { ...pole, steps: 8, tests: { attack: "pgd" } }, "--out late");
  expect([late.status, late.stderr]).toEqual([2, expect.stringMatching(/epsilon/)]);
  expect(readdirSync(join(folder, "late/policies"))).toContainEqual(
    expect.stringMatching(/\.safetensors$/),
  );
});

test("an offline method learns from its environment's data", () => {
  run("data collect --env CartPole-v0 --steps 200 --out falls");
  const { json, stderr } = sweep("offline.json", {
    methods: { method: "bc", options: { estimateSteps: 10 } },
    envs: { env: "CartPole-v0", data: "falls" },
    steps: 20,
    seeds: 1,
  });
  expect(json?.experiments[0].scores[0].value, stderr).toBeGreaterThan(7);
});

test("users' names stay text", () => {
  const methods = ["<script>alert(1)</script>", "=cmd()"].map((name, i) => ({
    method: "q-learning",
    name,
    steps: 10 + i,
  }));
  const { json } = sweep("names.json", { ...TABULAR, title: "<script>", methods }, "--out names");
  expect(read(json.report)).not.toContain("<script");
  expect(read("names/names.csv")).toMatch(/,"?'=cmd\(\)/);
});

test.each([
  ["methods: [ppo\nenvs: a", /not YAML or JSON.*line 2/],
  ["a: &a [*a]", /not YAML or JSON/],
  ["- ppo", /names its methods and envs/],
  ["{methods: ppo, envs: cliff, seed: 3}", /Unknown option "seed".*seeds/],
  ["{methods: ppp, envs: cliff}", /no method "ppp"/],
  ["{methods: ppo, envs: clif}", /no built-in environment "clif"/],
  ["{methods: [ppo, ppo], envs: cliff}", /Two methods on cliff are called "ppo"/],
  [
    "{methods: ppo, envs: cliff, grid: {learningRate: [1, -1]}}",
    /= -1 on cliff: learningRate must/,
  ],
  ["{methods: {method: ppo, envs: lake}, envs: cliff}", /"lake" is not one of the sweep's envs/],
  ["{methods: bc, envs: cliff}", /bc on cliff: It learns from a data set/],
  ["{methods: ppo, envs: cliff, tests: {attack: pgdd}}", /test 1: There is no attack "pgdd"/],
  ["{methods: ppo, envs: cliff, tests: {epsilon: 1}}", /epsilon goes with an attack/],
  ["{methods: ppo, envs: [cliff, garnet], seeds: 99999}", /may have 100,000 jobs/],
])("%j is refused before any job", (content, message) => {
  const { status, stderr } = sweep("bad.yaml", content, "--out bad");
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(existsSync(join(folder, "bad"))).toBe(false);
});

test.each([
  ["--shard 0/2", /I from 1 to N/],
  ["--queue localhost", /address such as redis:/],
])("%s is refused", (flags, message) => {
  const { status, stderr } = sweep("flags.json", TABULAR, `--out flags ${flags}`);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

test("each of the 24 papers has modules that exist, and results", () => {
  const { items } = run("list papers --json").json;
  expect(items).toHaveLength(24);
  for (const { modules, experiments, verdicts } of items) {
    for (const [name, subpath] of modules.map((path) => path.split("/"))) {
      const { exports } = JSON.parse(readFileSync(join(root, "packages", name, "package.json")));
      expect(Object.keys(exports)).toContain(`./${subpath}`);
    }
    const claims = experiments.flatMap(
      (name) => JSON.parse(readFileSync(join(root, `apps/bench/results/${name}.json`))).claims,
    );
    expect(Object.values(verdicts).reduce((a, b) => a + b)).toBe(claims.length);
  }
});
