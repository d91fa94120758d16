import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { Random } from "@ballast-rl/core-mdp";
import { builtInEnvs } from "@ballast-rl/envs";
import { beforeAll, describe, expect, test } from "vitest";
import { root } from "../testing/command.js";
import { python } from "./resources.js";

/** Absolute, on every entry of an observation and on the reward. See docs/mujoco.md. */
const TOLERANCE = 1e-9;
const RESETS = 300;
const DEFINITIONS = builtInEnvs.filter(({ id }) =>
  /^(InvertedPendulum|Hopper|Walker2d|HalfCheetah|Ant)-|^dm_control\//.test(id),
);

/** Every parameter at once, each at its own place in its range. */
function changesOf({ parameters }, places) {
  return Object.fromEntries(
    Object.entries(parameters).map(([name, { range }], i) => [
      name,
      range[0] + places[i % places.length] * (range[1] - range[0]),
    ]),
  );
}

const CASES = DEFINITIONS.flatMap((definition) => {
  const { id } = definition;
  const nominal = { id, changes: {}, steps: 1100, scattered: 100, resets: RESETS };
  // Most of Gymnasium's version 4 environments take no other model file.
  if (id.endsWith("-v4")) return [nominal];
  const changed = [
    [0.9, 0.1, 0.8, 0.05, 0.7],
    [0.15, 1, 0, 0.85, 0.2],
  ].map((places) => ({
    id,
    changes: changesOf(definition, places),
    steps: 150,
    scattered: 0,
    resets: 0,
  }));
  return [nominal, ...changed];
});

let records = [];
beforeAll(() => {
  const printed = execFileSync(python, ["-B", join(root, "tooling/conformance/mujoco_peers.py")], {
    input: JSON.stringify(CASES),
    env: { ...process.env, MUJOCO_GL: "disable", OPENBLAS_NUM_THREADS: "1" },
    maxBuffer: 2 ** 28,
    stdio: "pipe",
  });
  records = JSON.parse(printed).map((record, i) => ({ ...CASES[i], ...record }));
}, 300_000);

function errorOf(step, { observation, reward }) {
  const errors = observation.map((value, i) => Math.abs(value - step.observation[i]));
  return Math.max(Math.abs(step.reward - reward), ...errors);
}

function largestError(env, transitions) {
  const errors = transitions.map((transition) => {
    env.state.set(transition.state);
    return errorOf(env.step(transition.action), transition);
  });
  return Math.max(...errors);
}

/** The two-sample Kolmogorov–Smirnov statistic. Values are rounded so that constants tie. */
function distanceBetween(first, second) {
  const jumps = new Map();
  for (const [sample, sign] of [
    [first, 1],
    [second, -1],
  ]) {
    for (const value of sample) {
      const key = Math.round(value * 1e12);
      jumps.set(key, (jumps.get(key) ?? 0) + sign / sample.length);
    }
  }
  let [gap, largest] = [0, 0];
  for (const [, jump] of [...jumps].sort(([a], [b]) => a - b)) {
    gap += jump;
    largest = Math.max(largest, Math.abs(gap));
  }
  return largest;
}

test("all fifteen environments are compared", () => {
  expect(DEFINITIONS).toHaveLength(15);
});

describe.each(DEFINITIONS)("$id", ({ id, load }) => {
  let make = null;
  beforeAll(async () => {
    make = await load();
  });
  const recorded = () => records.filter((record) => record.id === id);

  test("has the peer's spaces", () => {
    const { observationSpace, actionSpace } = make(new Random(1));
    const bounds = [observationSpace, actionSpace].flatMap(({ low, high }) => [low, high]);
    const parse = (bound) => ({ inf: Infinity, "-inf": -Infinity })[bound] ?? bound;
    expect(bounds).toEqual(recorded()[0].bounds.map((row) => row.map(parse)));
  });

  test("is compared in contact, at joint limits, on falling and at the time limit", () => {
    const { transitions } = recorded()[0];
    const count = (key) => transitions.filter((transition) => transition[key]).length;
    expect(count("limits")).toBeGreaterThan(50);
    expect(count("truncated")).toBe(1);
    expect(count("contacts") > 200).toBe(!/Pendulum|cartpole/.test(id));
    expect(count("selfContacts") > 20).toBe(/Hopper/.test(id));
    expect(count("terminated") > 0).toBe(!/Cheetah|dm_control/.test(id));
  });

  test("gives the same observation, reward and flags from the same state and action", () => {
    for (const { changes, transitions } of recorded()) {
      const env = make(new Random(1), changes);
      let largest = 0;
      const flags = transitions.map((transition) => {
        env.state.set(transition.state);
        const step = env.step(transition.action);
        largest = Math.max(largest, errorOf(step, transition));
        return [step.terminated, step.truncated];
      });
      expect(largest, JSON.stringify(changes)).toBeLessThan(TOLERANCE);
      expect(flags).toEqual(transitions.map((step) => [step.terminated, step.truncated]));
    }
  });

  test("follows the peer for ten steps from its first state alone", () => {
    const env = make(new Random(1));
    const { transitions } = recorded()[0];
    for (let start = 0; start < 1000; start += 100) {
      env.state.set(transitions[start].state);
      for (const transition of transitions.slice(start, start + 10)) {
        expect(errorOf(env.step(transition.action), transition)).toBeLessThan(TOLERANCE);
      }
    }
  });

  test("would fail the comparison with any parameter off by a ten-thousandth", () => {
    const { changes, transitions } = recorded().at(-1);
    const env = make(new Random(1), changes);
    const values = env.parameters.get();
    for (const [name, value] of Object.entries(values)) {
      env.parameters.set({ ...values, [name]: value + 1e-4 * (value || 1) });
      expect(largestError(env, transitions.slice(0, 60)), name).toBeGreaterThan(TOLERANCE);
    }
  });

  test("draws first observations and states from the peer's distribution", () => {
    const env = make(new Random(1));
    // A reset must forget the episode before it.
    largestError(env, recorded()[0].transitions.slice(0, 50));
    const ours = Array.from({ length: 4 * RESETS }, () => [...env.reset(), ...env.state.get()]);
    const { starts } = recorded()[0];
    expect(ours[0]).toHaveLength(starts[0].length);
    // Equal distributions exceed this with a chance of about 1e-5 for each entry.
    const critical = Math.sqrt((Math.log(2 / 1e-5) / 2) * (1 / starts.length + 1 / ours.length));
    for (const i of starts[0].keys()) {
      const [a, b] = [ours, starts].map((rows) => rows.map((row) => row[i]));
      expect(distanceBetween(a, b), `entry ${i}`).toBeLessThan(critical);
    }
  });
});
