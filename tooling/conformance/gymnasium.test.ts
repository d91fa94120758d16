import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { Random, sampleSpace } from "@ballast-rl/core-mdp";
import { loadEnv } from "@ballast-rl/envs";
import { beforeAll, describe, expect, test } from "vitest";
import { root } from "../testing/command.js";
import { python } from "./resources.js";

/** Each id, with the parameters that Gymnasium has no attribute for. */
const OURS_ALONE = {
  "CartPole-v0": ["positionNoise", "angleNoise"],
  "CartPole-v1": ["positionNoise", "angleNoise"],
  "Pendulum-v1": [],
  "Acrobot-v1": [],
  "MountainCar-v0": [],
  "MountainCarContinuous-v0": ["gravity"],
};
const IDS = Object.keys(OURS_ALONE);

/** Policies that reach the ends which random actions miss: the goal, or the time limit. */
const SKILLED = {
  CartPole: ([x, v, angle, spin]) => Number(0.1 * x + 0.5 * v + 10 * angle + 2 * spin > 0),
  Pendulum: ([, spin]) => [3 * Math.sign(spin)],
  Acrobot: ([, , , spin]) => 1 + Math.sign(spin),
  MountainCar: ([, velocity]) => 1 + Math.sign(velocity),
  MountainCarContinuous: ([, velocity]) => [1.5 * Math.sign(velocity)],
};

/** Plays episodes, random and skilled in turn, first with the defaults and then with other values. */
function record(id, factory) {
  const random = new Random(0).split(id);
  return Array.from({ length: 5 }, (_, run) => {
    const ranges = Object.entries(run === 0 ? {} : factory(random).parameterRanges);
    const parameters = Object.fromEntries(
      ranges
        .filter(([name]) => !OURS_ALONE[id].includes(name))
        .map(([name, range]) => [name, random.uniform(...range)]),
    );
    const env = factory(random, parameters);
    const [moves, steps] = [[], []];
    for (let episode = 0; episode < 4; episode++) {
      env.reset();
      for (let first = true; first || !steps.at(-1).flags.includes(true); first = false) {
        const state = [...env.state.get()].slice(0, -1);
        const action =
          episode % 2 ? SKILLED[id.split("-")[0]](state) : sampleSpace(env.actionSpace, random);
        const { observation, reward, terminated, truncated } = env.step(action);
        moves.push({ first, state, action: typeof action === "number" ? action : [...action] });
        steps.push({ numbers: [...observation, reward], flags: [terminated, truncated] });
      }
    }
    return { request: { parameters, moves }, steps };
  });
}

const ours = {};
const theirs = {};

beforeAll(async () => {
  for (const id of IDS) ours[id] = record(id, await loadEnv(id));
  const input = JSON.stringify(
    Object.fromEntries(IDS.map((id) => [id, ours[id].map(({ request }) => request)])),
  );
  const script = join(root, "tooling/conformance/classic_control.py");
  const output = execFileSync(python, [script], { input, maxBuffer: Infinity, stdio: "pipe" });
  Object.assign(theirs, JSON.parse(output));
}, 300_000);

describe.each(IDS)("%s", (id) => {
  test("gives Gymnasium's observations, rewards and flags", () => {
    const found = ours[id].flatMap(({ steps }) => steps);
    const expected = theirs[id].runs.flat();
    const flags = (steps) => steps.map((step) => step.flags.join());
    expect(flags(found)).toEqual(flags(expected));
    expect(flags(found)).toContain("false,true");
    expect(flags(found).includes("true,false")).toBe(id !== "Pendulum-v1");

    const gaps = expected.map(({ numbers }, t) =>
      Math.max(...numbers.map((number, i) => Math.abs(number - found[t].numbers[i]))),
    );
    const largest = gaps.reduce((a, b) => Math.max(a, b));
    console.info(`${id}: ${gaps.length} steps, largest difference ${largest.toExponential(1)}`);
    expect(largest).toBeLessThan(1e-6);
  });

  test("has Gymnasium's spaces, to float32", async () => {
    const env = (await loadEnv(id))(new Random(1));
    const spaces = [env.observationSpace, env.actionSpace].map(({ size, low, high }) =>
      (size ? [size] : [...low, ...high]).map(Math.fround),
    );
    expect(spaces).toEqual(theirs[id].spaces.map((numbers) => numbers.map(Number)));
  });

  test("starts where Gymnasium does", async () => {
    const env = (await loadEnv(id))(new Random(1));
    const states = Array.from({ length: 2000 }, () => env.reset() && env.state.get());
    const [lows, highs] = theirs[id].starts;
    lows.forEach((low, i) => {
      const values = states.map((state) => state[i]);
      const slack = (highs[i] - low) / 100;
      expect(Math.abs(Math.min(...values) - low)).toBeLessThanOrEqual(slack);
      expect(Math.abs(Math.max(...values) - highs[i])).toBeLessThanOrEqual(slack);
    });
  });
});
