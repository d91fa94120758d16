import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { box, discrete, InputError, Random } from "@ballast-rl/core-mdp";
import { loadEnv } from "@ballast-rl/envs";
import { openEnv } from "@ballast-rl/envs/node";
import { expect, test, vi } from "vitest";
import { ballast, root, scratchFolder } from "../testing/command.js";
import { isRunning, opened, start, useBridge } from "./bridged.js";
import { python } from "./resources.js";

const folder = scratchFolder();
const FAULTY = "gym:unruly_envs:Faulty-v0";
const PICKY = "gym:unruly_envs:Picky-v0";
const [FINE, RAISE, EXIT, HANG, STRAY, NAN] = [0, 1, 2, 3, 4, 5];
const PATIENCE = { timeout: 20_000 };

useBridge({ UNRULY_FOLDER: folder });

/** A program that opens the faulty environment, prints Python's id, and never closes it. */
function careless(ending) {
  const code = `
    import { Random } from "@ballast-rl/core-mdp";
    import { openEnv } from "@ballast-rl/envs/node";
    const env = (await openEnv("${FAULTY}"))(new Random(1));
    env.reset();
    console.log(String(env.step(${FINE}).reward));
    ${ending}`;
  const options = { cwd: join(root, "tooling"), timeout: 60_000 };
  return [process.execPath, ["--input-type=module", "-e", code], options];
}

test("a bridged pendulum, given a keyword, follows ours to its time limit", async () => {
  const bridged = await start("gym:Pendulum-v1", { g: 4 });
  const ours = (await loadEnv("Pendulum-v1"))(new Random(1), { gravity: 4 });
  expect([bridged.observationSpace, bridged.actionSpace]).toEqual([
    ours.observationSpace,
    ours.actionSpace,
  ]);
  expect(() => bridged.step([0])).toThrow("Call reset()");
  let observation = bridged.reset();
  expect(() => bridged.step([0, 0])).toThrow("an array of 1 finite number");
  for (let t = 0; t < 200; t++) {
    ours.state.set([Math.atan2(observation[1], observation[0]), observation[2], t]);
    const [step, expected] = [bridged, ours].map((env) => env.step([Math.sin(t / 5)]));
    observation = step.observation;
    expect({ ...step, observation: [...observation] }).toEqual({
      ...expected,
      observation: expected.observation.map((number) => expect.closeTo(number, 5)),
      reward: expect.closeTo(expected.reward, 5),
    });
  }
});

test("a slippery episode depends on the random stream alone", async () => {
  const env = await start("gym:FrozenLake-v1");
  const episode = () => {
    const path = [env.reset()];
    for (let step = {}; !step.terminated && !step.truncated; path.push(step.observation)) {
      step = env.step(1);
    }
    return path.join();
  };
  const random = env.random.state;
  const paths = Array.from({ length: 10 }, episode);
  expect(new Set(paths).size).toBeGreaterThan(3);
  env.random.state = random;
  expect(Array.from({ length: 10 }, episode)).toEqual(paths);
});

test("large boxes are flattened by rows, printing is harmless, and global generators are seeded", async () => {
  const env = await start("gym:unruly_envs:Grid-v0");
  expect(env.actionSpace).toEqual(box([0, 1, 2, 3], [4, 5, 6, 7]));
  expect(env.observationSpace.low).toEqual(Array(40_000).fill(-Infinity));
  const random = env.random.state;
  const [first, second] = [env.reset()[0], env.reset()[0]];
  env.random.state = random;
  expect(env.reset()[0]).toBe(first);
  expect(second).not.toBe(first);
  for (let i = 0; i < 10; i++) {
    const { observation, reward, terminated, cost: logSize } = env.step([1, 2, 3, 4]);
    expect([...observation.slice(-6), reward, terminated]).toEqual([3, 4, 1, 2, 3, 4, 3, false]);
    expect(logSize).toBeLessThan(2e6);
  }
});

test("masks come from info or from action_masks(), and a faulty one is refused", async () => {
  const make = await openEnv(PICKY);
  for (const env of [opened(make, {}), opened(make, { info: 0, method: 1 })]) {
    env.reset();
    const mask = env.actionMask();
    expect(mask.toSorted()).toEqual(Uint8Array.of(0, 1, 1, 1));
    env.step(mask.indexOf(1));
    expect(env.actionMask()).toEqual(mask.with(mask.indexOf(1), 0));
  }
  expect(() => opened(make, { size: 3 })).toThrow("not 4 zeros and ones");
  const late = opened(make, { late: 1 });
  expect(late.actionMask).toBeUndefined();
  const taken = new Random(1).bits() % 4;
  late.reset();
  expect(() => late.step((taken + 1) % 4)).toThrow("its reset must give one too");
});

test("the command obeys masks in training and evaluating, and exports them", () => {
  const run = (args) => {
    const { json, stderr } = ballast(`${args} --json`, folder);
    return json ?? stderr;
  };
  const train = `train ppo --env ${PICKY} --steps 128 --option rolloutSteps=64 --out picky`;
  expect(run(train)).toMatchObject({ finalReturn: 3 });
  expect(run("export picky --to picky.onnx")).toMatchObject({ masked: true });
  expect(run(`evaluate picky.onnx --env ${PICKY} --episodes 8 --randomized`)).toMatchObject({
    meanReturn: 3,
  });
});

test("faults are explained, and only death is final", async () => {
  const env = await start(FAULTY);
  expect([env.observationSpace, env.actionSpace, env.reset()]).toEqual([
    { ...discrete(3), start: [10] },
    { ...discrete(6), start: [-1] },
    1,
  ]);
  expect(() => env.step(RAISE)).toThrow(/ValueError: the valve is stuck.*unruly_envs.py, line \d+/);
  expect(() => env.step(STRAY)).toThrow("observation 13, which does not fit Discrete(3, start=10)");
  expect(() => env.step(NAN)).toThrow("the reward nan");
  expect(env.step(FINE).observation).toBe(2);
  expect(() => env.step(EXIT)).toThrow(/Faulty-v0 died.*out of memory$/s);
  expect(() => env.reset()).toThrow(InputError);
});

test("a process that is killed between steps is reported", async () => {
  const env = await start(FAULTY);
  env.reset();
  const pid = env.step(FINE).reward;
  process.kill(pid, "SIGINT");
  expect(env.step(FINE).reward).toBe(pid);
  process.kill(pid, "SIGKILL");
  await expect.poll(() => isRunning(pid), PATIENCE).toBe(false);
  expect(() => env.step(FINE)).toThrow(/died/);
});

test("closing closes Python's environment and ends its process", async () => {
  const env = await start(FAULTY);
  env.reset();
  const pid = env.step(FINE).reward;
  expect(isRunning(pid)).toBe(true);
  env.close();
  expect(() => env.reset()).toThrow("has been closed");
  await expect.poll(() => isRunning(pid), PATIENCE).toBe(false);
  expect(existsSync(join(folder, `closed-${pid}`))).toBe(true);
});

test("a program that forgets to close still ends, quietly, and so does Python", async () => {
  const { status, stdout, stderr } = spawnSync(...careless(""));
  expect([status, String(stdout), String(stderr)]).toEqual([
    0,
    expect.stringMatching(/^\d+\n$/),
    "",
  ]);
  await expect.poll(() => isRunning(Number(stdout)), PATIENCE).toBe(false);
});

test("Python ends when Node is killed in the middle of a step", async () => {
  const node = spawn(...careless(`env.step(${HANG});`));
  const pid = Number((await once(node.stdout, "data"))[0]);
  await expect.poll(() => existsSync(join(folder, "stuck")), PATIENCE).toBe(true);
  expect(isRunning(pid)).toBe(true);
  node.kill("SIGKILL");
  await expect.poll(() => isRunning(pid), PATIENCE).toBe(false);
});

test("an id that Gymnasium lacks is refused", async () => {
  await expect(openEnv("gym:CartPol-v1")).rejects.toThrow(/`CartPol` doesn't exist/);
});

test("a Python without Gymnasium is told to install it", async () => {
  const bare = join(folder, "bare-python");
  writeFileSync(bare, `#!/bin/sh\nexec "${python}" -S "$@"`, { mode: 0o755 });
  vi.stubEnv("BALLAST_PYTHON", bare);
  await expect(openEnv("gym:CartPole-v1")).rejects.toThrow(/cannot import.*pip install gymnasium/);
});

test("the command trains in gym:ID, and the policy earns as much in our own CartPole", () => {
  const { json, stderr } = ballast(
    "train ppo --env gym:CartPole-v0 --steps 20000 --option envs=2 --option rolloutSteps=128 --out gym --json",
    folder,
  );
  expect(json?.finalReturn, stderr).toBeGreaterThan(150);
  expect(ballast("evaluate gym --env CartPole-v0 --json", folder).json.meanReturn).toBeGreaterThan(
    150,
  );
});
