import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { decodePolicy, encodePolicy, requireFit } from "@ballast-rl/agents";
import { loadPolicy } from "@ballast-rl/agents/node";
import { rowOf } from "@ballast-rl/agents/seams";
import { episodeActor, Random } from "@ballast-rl/core-mdp";
import { concat, createRuntime } from "@ballast-rl/nn";
import { beforeAll, expect, test } from "vitest";
import { timeLimitOf } from "../../packages/agents/src/formats/sb3/time-limits.js";
import { gap } from "../../packages/agents/test/policy-file-samples.js";
import { root, scratchFolder } from "../testing/command.js";
import { python } from "./resources.js";

const nn = await createRuntime();
const folder = scratchFolder();
const TOLERANCE = 1e-4;
let [agents, limits] = [{}, {}];

beforeAll(() => {
  const script = join(root, "tooling/conformance/sb3_episodes.py");
  ({ agents, limits } = JSON.parse(execFileSync(python, [script, folder], { timeout: 200_000 })));
}, 200_000);

const load = (name, options) => loadPolicy(nn, join(folder, name, "agent.zip"), options);
/** A box of several axes is given flat, and a Dict by its keys. */
const given = (observation) => (Array.isArray(observation) ? observation.flat() : observation);

function gapOf(policy, episodes, seen = given) {
  const ours = episodes.map((steps) => {
    const act = episodeActor(policy, new Random(1));
    return steps.map(({ observation, action_masks: mask }, t) =>
      act(seen(observation, t), mask && Uint8Array.from(mask)),
    );
  });
  return gap(
    ours.flat(),
    episodes.flat().map(({ action }) => action),
  );
}

test("each kind of agent acts as predict() does through whole episodes, from its saved policy", async () => {
  expect(Object.keys(agents)).toHaveLength(37);
  let largest = 0;
  for (const [name, episodes] of Object.entries(agents)) {
    const policy = decodePolicy(nn, encodePolicy(await load(name)));
    expect.soft(name.startsWith(`${policy.about.method}-`), name).toBe(true);
    expect.soft(policy.actor.spec.masked, name).toBe(name.startsWith("maskable") || undefined);
    const actions = new Set(episodes.flat().map(({ action }) => String(action)));
    expect.soft(actions.size, name).toBeGreaterThan(1);
    expect.soft(gapOf(policy, episodes), name).toBeLessThan(TOLERANCE);
    largest = Math.max(largest, gapOf(policy, episodes));
  }
  console.log(`The largest difference is ${largest}.`);
});

test("each keeps its critic, unless that is of actions and needs memory", async () => {
  for (const [name, [steps]] of Object.entries(agents)) {
    const { actor, critic, kind } = await load(name);
    const needsMemory = kind === "recurrent" && !name.includes("ppo");
    expect(critic === undefined, name).toBe(steps[0].value === null || needsMemory);
    if (!critic) continue;
    const space = actor.spec.observationSpace;
    const rows = steps.map(({ observation }) => [Array.from(rowOf(space, given(observation)))]);
    const features = actor.features(nn.tensor(rows));
    const actions = critic.of === "actions" ? [nn.full([steps.length, 1, 2], 0.25)] : [];
    const { output } = critic.network.forward(concat([features, ...actions], -1));
    const values = steps.map(({ value }) => value);
    expect.soft(gap([...output.toArray()], values), name).toBeLessThan(TOLERANCE);
  }
});

test.each(["ppo-dict-some-keys", "recurrent-ppo-dict", "td3-dict-stack-inside", "tqc-her-time"])(
  "%s takes the environment's order of keys",
  async (name) => {
    const { spec } = (await load(name)).actor;
    const parts = spec.observationSpace.parts.toReversed();
    const spaces = { ...spec, observationSpace: { ...spec.observationSpace, parts } };
    const policy = await load(name, { spaces });
    requireFit(policy, spaces);
    expect(gapOf(policy, agents[name])).toBeLessThan(TOLERANCE);
  },
);

test("an environment may add the time feature itself", async () => {
  const { actionSpace } = (await load("ppo-time")).actor.spec;
  const observationSpace = { kind: "box", low: [90, -1, 4, 0], high: [110, 2, 5, 1] };
  const policy = await load("ppo-time", { spaces: { observationSpace, actionSpace } });
  const timed = (observation, t) => [...observation, 1 - t / 9];
  expect(policy.kind).toBe("stationary");
  expect(gapOf(policy, agents["ppo-time"], timed)).toBeLessThan(TOLERANCE);
});

test("options name the wrappers of an agent that has no config", async () => {
  for (const name of ["ppo-stack", "ppo-stack-inside"]) rmSync(join(folder, name, "config.yml"));
  await expect(load("ppo-stack")).rejects.toThrow("--frame-stack 3");
  const outside = await load("ppo-stack", { frameStack: 3 });
  expect(gapOf(outside, agents["ppo-stack"])).toBeLessThan(TOLERANCE);
  const inside = await load("ppo-stack-inside", { frameStack: 3, timeFeature: 9 });
  expect(gapOf(inside, agents["ppo-stack-inside"])).toBeLessThan(TOLERANCE);
});

test("the time limits that time features count from are Gymnasium's", () => {
  const known = Object.keys(limits).filter((id) => limits[id] && timeLimitOf(id));
  expect(known.length).toBeGreaterThan(30);
  expect(known.map(timeLimitOf)).toEqual(known.map((id) => limits[id]));
});
