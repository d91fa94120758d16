import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { Random } from "@ballast-rl/core-mdp";
import { loadTeamEnv } from "@ballast-rl/envs";
import { openTeamEnv } from "@ballast-rl/envs/node";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { root } from "../testing/command.js";
import { python } from "./resources.js";

const HERE = join(root, "tooling/conformance");
const IDS = [
  "Foraging-2s-8x8-2p-2f-v3",
  "Foraging-2s-8x8-4p-3f-v3",
  "Foraging-5x5-6p-3f-coop-v3",
  "simple-spread",
  "simple-spread-continuous",
];
const flat = (rows) => rows.flatMap((row) => Array.from(row));
const largestGap = (ours, theirs) =>
  ours.length === theirs.length
    ? Math.max(...ours.map((x, i) => Math.abs(x - theirs[i])))
    : Infinity;
const recorded = {};

beforeAll(() => {
  vi.stubEnv("BALLAST_PYTHON", python);
  vi.stubEnv("PYTHONPATH", HERE);
  const printed = execFileSync(python, [join(HERE, "team_peers.py"), ...IDS], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  // Pygame greets first.
  Object.assign(recorded, JSON.parse(printed.trimEnd().split("\n").at(-1)));
}, 300_000);
afterAll(() => vi.unstubAllEnvs());

describe.each(IDS)("%s", (id) => {
  test("takes the original's steps from its states", async () => {
    const env = (await loadTeamEnv(id))(new Random(1));
    const { steps } = recorded[id];
    const rewardsSeen = new Set();
    for (const { state, actions, masks, numbers, globalState, ended } of steps) {
      env.state.set(state);
      expect(env.actionMasks?.().map((mask) => [...mask])).toEqual(masks);
      const { observations, rewards, terminated, truncated } = env.step(actions);
      // The originals observe in float32.
      expect(largestGap([...flat(observations), ...rewards], numbers)).toBeLessThan(1e-6);
      if (globalState) expect(largestGap(env.globalState(), globalState)).toBeLessThan(1e-6);
      expect(terminated || truncated).toBe(ended);
      rewardsSeen.add(new Set(rewards).size);
    }
    // Agents were paid unequally at times, so lifts and collisions did happen.
    expect(rewardsSeen.size).toBeGreaterThan(1);
  });

  test("starts as the original does", async () => {
    const env = (await loadTeamEnv(id))(new Random(1));
    const theirs = recorded[id].starts;
    const ours = theirs.map(() => env.reset() && env.state.get());
    // Left-over slots differ, so foraging compares the agents and the food's total.
    const entries = [...theirs[0].keys()].filter(
      (i) => !id.startsWith("Foraging") || i < 3 * env.agents.length || i === theirs[0].length - 2,
    );
    for (const i of entries) {
      const [a, b] = [ours, theirs].map((starts) => starts.map((state) => state[i]));
      const shareUpTo = (values, x) => values.filter((value) => value <= x).length / values.length;
      const gap = Math.max(...b.map((x) => Math.abs(shareUpTo(a, x) - shareUpTo(b, x))));
      // Kolmogorov and Smirnov's limit at a level of 1e-4.
      expect(gap, `entry ${i}`).toBeLessThan(2.23 * Math.sqrt(2 / b.length));
    }
  });
});

describe("the bridge to PettingZoo", () => {
  async function start(module, keywords = {}) {
    const env = (await openTeamEnv(`pettingzoo:${module}`))(new Random(1), keywords);
    onTestFinished(() => env.close());
    return env;
  }

  test("plays spread as our own does", async () => {
    const theirs = await start("mpe2.simple_spread_v4", { max_cycles: 5 });
    const ours = (await loadTeamEnv("simple-spread"))(new Random(1));
    for (const member of ["agents", "observationSpace", "actionSpace", "globalSpace"])
      expect(theirs[member]).toEqual(ours[member]);
    const seen = theirs.reset();
    const [, , x, y, ...offsets] = seen[0];
    const landmarks = offsets.slice(0, 6).map((offset, i) => offset + (i % 2 ? y : x));
    ours.state.set([...seen.flatMap((own) => [own[2], own[3], 0, 0]), ...landmarks, 0]);
    for (let step = 1; step <= 5; step++) {
      const [a, b] = [ours, theirs].map((env) => env.step([1, 2, step % 5]));
      expect(
        largestGap(flat([...a.observations, a.rewards]), flat([...b.observations, b.rewards])),
      ).toBeLessThan(1e-4);
      expect(largestGap(ours.globalState(), theirs.globalState())).toBeLessThan(1e-4);
      expect([b.terminated, b.truncated]).toEqual([false, step === 5]);
    }
  });

  test("passes masks on, and keeps the place of an agent that has left", async () => {
    const env = await start("relay_race");
    env.reset();
    expect(env.step([1, 2])).toMatchObject({ rewards: [1, 2], terminated: false });
    expect(flat(env.actionMasks())).toEqual([1, 1, 1, 0, 1, 1]);
    expect([...env.globalState()]).toEqual([0, 1]);
    expect(env.step([1, 2])).toMatchObject({ rewards: [0, 2], terminated: true, truncated: false });
  });

  test.each([
    ["nowhere", /cannot import it/],
    ["json", /has no parallel_env/],
    ["mpe2.simple_speaker_listener_v4", /action spaces differ/],
  ])("refuses %s", async (module, message) => {
    await expect(openTeamEnv(`pettingzoo:${module}`)).rejects.toThrow(message);
  });
});
