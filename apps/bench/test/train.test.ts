import {
  appendFileSync,
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import {
  contentsOf,
  interrupted,
  root,
  scratchProject,
  started,
} from "../../../tooling/testing/command.js";
import { RunFolder } from "../src/cli/run-folder.js";

const { folder, run, read } = scratchProject();
const bits = (name) =>
  ["checkpoint.safetensors", "policy.csv"].map((file) =>
    readFileSync(join(folder, name, file), "hex"),
  );
const TRAIN = "train evar-q --env gamblers-ruin --level 0.2 --seed 1";

let whole = {};
beforeAll(() => {
  whole = run(`${TRAIN} --steps 300000 --out whole --json`).json;
}, 60_000);

test("a run leaves its config, metrics, policy and report", () => {
  expect(whole).toMatchObject({
    steps: 300_000,
    finalReturn: expect.closeTo(4, 6),
    risk: expect.closeTo(1.100573, 5),
  });
  expect(Math.abs(whole.estimate - whole.optimum)).toBeLessThan(0.01);
  expect(JSON.parse(read("whole/config.json"))).toMatchObject({
    formatVersion: 1,
    options: { level: 0.2, patience: 50 },
    param: { win: 0.68 },
    versions: { node: process.versions.node },
  });
  const lines = read("whole/metrics.jsonl")
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(lines).toHaveLength(50);
  expect(lines.at(-1)).toMatchObject({ steps: 300_000, estimate: whole.estimate });
  expect(read(whole.report)).toMatch(
    /distribution of returns.*Learned policy.*Risk-neutral policy/s,
  );
  expect(
    run(`solve gamblers-ruin --risk evar --level 0.2 --policy ${whole.policy} --json`).json.return,
  ).toBe(whole.risk);
});

test.each([
  ["SIGKILL", "SIGKILL"],
  ["SIGINT", 1],
])("after %s, --resume gives the bits of an unbroken run", async (signal, status) => {
  const saved = () => existsSync(join(folder, signal, "checkpoint.safetensors"));
  expect(await interrupted(`${TRAIN} --steps 300000 --out ${signal}`, folder, signal, saved)).toBe(
    status,
  );
  appendFileSync(join(folder, signal, "metrics.jsonl"), '{"steps":299999}\n{"steps":3');
  expect(run(`train evar-q --resume ${signal}`).status).toBe(0);
  expect(bits(signal)).toEqual(bits("whole"));
  expect(read(`${signal}/metrics.jsonl`)).toBe(read("whole/metrics.jsonl"));
});

test("a finished run can go further, and its config repeats it", () => {
  expect(run(`${TRAIN} --steps 1000 --out short`).stdout).toMatch(/, in \S+ s\n/);
  writeFileSync(join(folder, "saved.json"), `\ufeff${read("whole/config.json")}`, "utf16le");
  run("train evar-q --config saved.json --out again");
  expect(bits("short")).not.toEqual(bits("whole"));
  expect(run(`${TRAIN} --steps 300000 --out short --resume`).stdout).toMatch(
    /, in \S+ s since it was resumed/,
  );
  expect(read("short/metrics.jsonl").split("\n").length).toBeLessThan(110);
  expect([bits("short"), bits("again")]).toEqual([bits("whole"), bits("whole")]);
});

test.each([
  ["erm-q --env gamblers-ruin --beta 0.5 --steps 2e5", 3.426356],
  ["rasr-pg --env gamblers-ruin --beta 2 --steps 2e5", 1.90026],
  ["rasr-ac --env long-river-swim --beta 0.9 --steps 2e5", 50],
])("train %s reaches its optimum, in a folder of its own", (args, optimum) => {
  const { json } = run(`train ${args} --json`);
  expect(json).toMatchObject({
    risk: expect.closeTo(optimum, 2),
    optimum: expect.closeTo(optimum, 2),
  });
  expect(json.policy).toMatch(/^runs.\w+-\w+-/);
});

test("a checkpoint is not resumed on a changed model", () => {
  const model = (reward) =>
    writeFileSync(
      join(folder, "bet.csv"),
      `state,action,next_state,probability,reward\ns,go,end,1,${reward}\n`,
    );
  model(1);
  run("train erm-q --env bet.csv --beta 1 --steps 100 --out bet");
  model(2);
  expect(run("train erm-q --resume bet")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/have changed/),
  });
});

test.each([
  [`${TRAIN} --out whole`, /already holds/],
  [`${TRAIN} --out whole --resume --option patience=3`, /has patience = 50, not 3/],
  ["train erm-q --resume whole", /has method = "evar-q"/],
  ["train evar-q --resume whole --steps 100", /cannot go back/],
  ["train evar-q --resume nowhere", /holds no run/],
  ["train evar-q --resume cut", /cut short/],
  [`${TRAIN} --out whole --force --option pateince=3`, /Unknown option "pateince"/],
  [`${TRAIN} --steps 1.5`, /steps must be a positive whole number/],
  ["train evar-q --level 0.2", /Name an --env/],
  ["train evar-q --env cliff", /level is required/],
  ["train sarsa --env cliff", /one of: .*dqn, .*erm-q/],
  [`train erm-q --beta 1 --env ${join(root, "examples/pump.csv")}`, /need never terminate/],
])("%s is refused, and nothing is lost", (args, message) => {
  cpSync(join(folder, "whole"), join(folder, "cut"), { recursive: true });
  writeFileSync(join(folder, "cut/checkpoint.safetensors"), "");
  const before = bits("whole");
  expect(run(args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(bits("whole")).toEqual(before);
});

describe.concurrent("no work is lost", () => {
  const at = (...path) => join(folder, ...path);
  const finish = (args, options) => started(args, folder, options).ended;
  function copyOfWhole(name) {
    cpSync(at("whole"), at(name), { recursive: true });
    return name;
  }

  test("a module that hangs is stopped, holds its folder until then, and resumes once mended", async () => {
    const step = (body) => writeFileSync(at("step.mjs"), `export default () => { ${body} };`);
    step(
      `if (existsSync("hung/checkpoint.safetensors")) { writeFileSync("stuck", ""); for (;;); }`,
    );
    appendFileSync(at("step.mjs"), 'import { existsSync, writeFileSync } from "node:fs";');
    writeFileSync(
      at("hang.mjs"),
      `import hang from "./step.mjs";
       export default (random) => ({
         observationSpace: { kind: "box", low: [0], high: [1] },
         actionSpace: { kind: "discrete", size: 2 },
         random,
         reset: () => [0],
         step: (reward) => (hang(), { observation: [1], reward, terminated: true, truncated: false }),
       });`,
    );
    const hung = started("train ppo --env hang.mjs --steps 3 --out hung", folder);
    const stopped = hung.interrupt("SIGTERM", () => existsSync(at("stuck")));
    await expect.poll(() => existsSync(at("stuck")), { timeout: 100_000 }).toBe(true);
    await expect(RunFolder.claim(at("hung"), [], true)).rejects.toThrow(/Another ballast command/);
    expect(await stopped).toMatchObject({
      status: "SIGTERM",
      stderr: expect.stringMatching(/stopped without saving.*--resume hung\n$/),
    });

    step("");
    expect(await finish("train ppo --resume hung")).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/code has changed.*see step.mjs.*--accept-changed-code/),
    });
    expect((await finish("train ppo --resume hung --accept-changed-code")).status).toBe(0);
    expect(read("hung/metrics.jsonl").match(/"steps":\d/g)).toHaveLength(3);
  });

  test.each([
    ["has lost its checkpoint", (path) => rmSync(path), /has no checkpoint.safetensors/],
    [
      "has a flipped bit in its checkpoint",
      (path) =>
        writeFileSync(
          path,
          readFileSync(path).map((x, i, all) => x ^ (i === all.length - 99)),
        ),
      /is damaged/,
    ],
  ])("a finished run that %s is not resumed", async (name, harm, message) => {
    const out = copyOfWhole(name.replaceAll(" ", "-"));
    harm(at(out, "checkpoint.safetensors"));
    const before = contentsOf(at(out));
    expect(await finish(`train evar-q --resume ${out}`)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
    expect(contentsOf(at(out))).toEqual(before);
  });

  test("--force keeps the old run until the new one is whole, though the disk fills up", async () => {
    const out = copyOfWhole("full");
    const before = contentsOf(at(out));
    // All fits but the report, which is written last.
    const forced = `train erm-q --env gamblers-ruin --beta 1 --steps 3 --out ${out} --force`;
    expect(await finish(forced, { kilobytes: 8 })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^ballast: Cannot write \S+report.html: [^\n]+\n$/),
    });
    expect(contentsOf(at(out))).toMatchObject(before);
    expect((await finish(`train erm-q --resume ${out}`)).status).toBe(0);
    expect(JSON.parse(read(`${out}/result.json`)).method).toBe("erm-q");
    expect(readdirSync(at(out)).sort()).toEqual(Object.keys(before).sort());
  });

  test("a simulation that diverges gives one message, and leaves the old run alone", async () => {
    const out = copyOfWhole("diverged");
    const { status, stderr } = await finish(
      `train ppo --env Hopper-v5 --param gearScale=1e6 --out ${out} --force`,
    );
    expect([status, stderr.replace(/^Note: .*\n/gm, "")]).toEqual([
      2,
      expect.stringMatching(/^ballast: The simulation of Hopper-v5 diverged[^\n]+\n$/),
    ]);
    expect(contentsOf(at(out))).toEqual(contentsOf(at("whole")));
  });
});

test("list names what there is, with its options", () => {
  const { items } = run("list methods --json").json;
  expect(items.find(({ name }) => name === "evar-q").options.patience.default).toBe(50);
  const options = items.flatMap((item) => Object.values(item.options ?? {}));
  expect(options.filter(({ description }) => !description)).toEqual([]);
  expect(run("list envs cliff").stdout).toMatch(/slip +0.09/);
});
