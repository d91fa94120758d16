import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { encodePolicy, requireFit } from "@ballast-rl/agents";
import { loadPolicy, savePolicy } from "@ballast-rl/agents/node";
import { box, discrete, Random, sampleReturns } from "@ballast-rl/core-mdp";
import { loadEnv } from "@ballast-rl/envs";
import { concat, createRuntime } from "@ballast-rl/nn";
import { beforeAll, describe, expect, test } from "vitest";
import {
  actionsOf,
  gap,
  maskFor,
  observationsFor,
  SAMPLES,
  samplePolicy,
} from "../../packages/agents/test/policy-file-samples.js";
import { root, scratchFolder } from "../testing/command.js";
import { dataFile, python } from "./resources.js";

const nn = await createRuntime();
const TOLERANCE = 1e-4;
const PATIENCE = 200_000;

function peer(script, ...args) {
  const path = join(root, "tooling/conformance", script);
  return JSON.parse(
    execFileSync(python, [path, ...args], { maxBuffer: 2 ** 26, timeout: PATIENCE }),
  );
}

describe("an export", () => {
  const folder = scratchFolder();
  const episodes = {};
  const [DRAWS, POINT] = [2000, [100, 100.5, 99]];
  const RANDOM = Object.fromEntries([
    ["noisy", samplePolicy(nn, "action", { noise: { sigma: 0.3 } })],
    ["noisy-raw", samplePolicy(nn, "values", { noise: { sigma: 0.8, units: "raw" } })],
    ...["masked", "choices", "mean", "squashed", "softplus"].map((name) => [
      `sampling-${name}`,
      samplePolicy(nn, name, { randomized: true }),
    ]),
  ]);
  const feedFor = (policy) => (observation) => ({
    observation,
    mask: maskFor(policy) && observation.map(() => [...maskFor(policy)]),
  });
  let theirs = {};
  beforeAll(async () => {
    for (const [i, name] of Object.keys(SAMPLES).entries()) {
      const policy = samplePolicy(nn, name);
      // Each model meets another size of batch.
      episodes[name] = Array.from({ length: i + 1 }, (_, seed) =>
        observationsFor(policy, 30, seed),
      );
      const steps = episodes[name][0].map((_, t) => episodes[name].map((episode) => episode[t]));
      await savePolicy(join(folder, `${name}.onnx`), policy);
      writeFileSync(join(folder, `${name}.json`), JSON.stringify(steps.map(feedFor(policy))));
    }
    for (const [name, policy] of Object.entries(RANDOM)) {
      await savePolicy(join(folder, `${name}.onnx`), policy);
      writeFileSync(
        join(folder, `${name}.json`),
        JSON.stringify([feedFor(policy)(Array(DRAWS).fill(POINT))]),
      );
    }
    theirs = peer("policies_onnx.py", "run", folder);
  }, PATIENCE);

  test.each(Object.keys(SAMPLES))("of %s acts the same in onnxruntime", async (name) => {
    const policy = samplePolicy(nn, name);
    const ours = episodes[name].map((episode) => actionsOf(policy, episode));
    const byEpisode = ours.map((_, i) => theirs[name].map((step) => step[i]));
    expect(new Set(ours.flat(2)).size).toBeGreaterThan(1);
    expect(gap(ours, byEpisode)).toBeLessThan(TOLERANCE);
    const resaved = await loadPolicy(nn, join(folder, `${name}.resaved`));
    expect(resaved.actor.spec).toEqual(policy.actor.spec);
  });

  test.each(Object.keys(RANDOM))("that is %s draws as we do in onnxruntime", (name) => {
    const ours = actionsOf(RANDOM[name], Array(DRAWS).fill(POINT));
    const [actions] = theirs[name];
    const entry = (action) => [action].flat().at(-1);
    const shareBelow = (drawn, level) =>
      drawn.filter((action) => entry(action) <= level).length / DRAWS;
    expect(new Set(ours.map(entry)).size).toBeGreaterThan(1);
    // By Kolmogorov and Smirnov, samples of one distribution differ so much once in 10⁶ times.
    for (const level of ours.slice(0, 100).map(entry))
      expect(Math.abs(shareBelow(actions, level) - shareBelow(ours, level))).toBeLessThan(0.086);
    if (name === "sampling-masked") expect(actions).not.toContain(0);
  });
});

describe("PyTorch's ONNX", () => {
  const folder = scratchFolder();
  let models = {};
  beforeAll(() => {
    models = peer("policies_onnx.py", "export", folder);
  }, PATIENCE);

  const unbounded = (size) => box(Array(size).fill(-Infinity), Array(size).fill(Infinity));
  function load(name, actionSpace, options = {}) {
    const observationSpace = unbounded(models[name].observations[0].length);
    return loadPolicy(nn, join(folder, `${name}.onnx`), {
      spaces: { observationSpace, actionSpace },
      ...options,
    });
  }

  test.each([
    ...["curves", "unbiased", "layer-norm", "normalized", "bounded"].map((n) => [n, unbounded(3)]),
    ["viewed", unbounded(2)],
    ["argmax", discrete(3)],
    ["softmax", discrete(3)],
    ["value-first", unbounded(1)],
    ["sac", unbounded(1)],
    ["dqn", discrete(2)],
  ])("%s acts as its module does", async (name, actionSpace) => {
    const { observations, actions } = models[name];
    const policy = await load(name, actionSpace);
    expect(new Set(actions.flat()).size).toBeGreaterThan(1);
    expect(gap(actionsOf(policy, observations), actions)).toBeLessThan(TOLERANCE);
  });

  test("of SAC's actor is refused within ±2 until it is scaled, and then acts as predict()", async () => {
    await expect(load("sac", box([-2], [2]))).rejects.toThrow("--scale-actions");
    const policy = await load("sac", box([-2], [2]), { scaleActions: true });
    const { observations, torques } = models.sac;
    expect(gap(actionsOf(policy, observations), torques)).toBeLessThan(TOLERANCE);
  });

  test("is refused by the name of an operator that is not supported", async () => {
    await expect(load("sorted", unbounded(3))).rejects.toThrow('"TopK" is not supported');
  });
});

describe("Stable-Baselines3's agents", () => {
  const folder = scratchFolder();
  let agents = [];
  beforeAll(() => {
    agents = Object.entries(peer("policies_sb3.py", folder));
  }, PATIENCE);
  const load = (name) => loadPolicy(nn, join(folder, name, "agent.zip"));

  test("act as their predict() does, with and without VecNormalize", async () => {
    expect(agents).toHaveLength(47);
    for (const [name, { observations, actions }] of agents) {
      const policy = await load(name);
      expect.soft(policy.about.method).toBe(name.split("-")[0]);
      expect.soft(new Set(actions.flat()).size, name).toBeGreaterThan(1);
      expect.soft(gap(actionsOf(policy, observations), actions), name).toBeLessThan(TOLERANCE);
    }
  });

  test("keep their distributions", async () => {
    const stochastic = agents.filter(([, agent]) => agent.logProbabilities);
    expect(stochastic.length).toBeGreaterThan(15);
    for (const [name, { observations, logProbabilities }] of stochastic) {
      const { actor } = await load(name);
      const x = nn.tensor(observations.map((observation) => [observation].flat()));
      const distribution = actor.distribution(actor.network.forward(actor.features(x)).output);
      const action = actor.spec.head === "logits" ? nn.zeros([50]) : nn.full([50, 2], 0.25);
      const ours = distribution.logProbability(action).toArray();
      const errors = logProbabilities.map(
        (value, i) => Math.abs(ours[i] - value) / (1 + Math.abs(value)),
      );
      expect.soft(Math.max(...errors), name).toBeLessThan(1e-3);
    }
  });

  test("keep their critics", async () => {
    for (const [name, { observations, values }] of agents) {
      const { actor, critic } = await load(name);
      expect(critic === undefined, name).toBe(values === null);
      if (!critic) continue;
      const features = actor.features(
        nn.tensor(observations.map((observation) => [observation].flat())),
      );
      const inputs =
        critic.of === "states" ? features : concat([features, nn.full([50, 2], 0.25)], -1);
      expect
        .soft(gap([...critic.network.forward(inputs).output.toArray()], values), name)
        .toBeLessThan(TOLERANCE);
    }
  });

  test.each([
    "ppo-discrete",
    "a2c-continuous",
    "trpo-discrete",
    "ars-mlp",
    "sac-plain",
    "dqn-vectors",
  ])("%s tells, with no config, that its normaliser is missing", async (name) => {
    const alone = join(folder, `${name}.zip`);
    copyFileSync(join(folder, `${name}-normalized`, "agent.zip"), alone);
    await expect(loadPolicy(nn, alone)).rejects.toThrow("trained with VecNormalize");
  });

  /** Loads a zip from a folder that holds some agent's normaliser. */
  function beside(zip, owner) {
    const place = mkdtempSync(join(folder, "beside-"));
    copyFileSync(
      zip.endsWith(".zip") ? zip : join(folder, `pendulum-${zip}.zip`),
      join(place, "agent.zip"),
    );
    if (owner) copyFileSync(join(folder, `pendulum-${owner}.pkl`), join(place, "vecnormalize.pkl"));
    return loadPolicy(nn, join(place, "agent.zip"));
  }

  test.each(["sac", "ppo"])("%s takes its own normaliser, and no other run's", async (method) => {
    expect((await beside(`${method}-1`, `${method}-1`)).actor.normalizer).toBeDefined();
    await expect(beside(`${method}-1`, `${method}-2`)).rejects.toThrow("may be another agent's");
    await expect(beside(`${method}-1`)).rejects.toThrow("trained with VecNormalize");
  });

  test("SAC that had no normaliser earns its own return beside another agent's", async () => {
    expect((await beside("sac-raw", "sac-1")).actor.normalizer).toBeUndefined();
    const policy = await beside(
      dataFile("deep/sb3-policies/sac-Pendulum-v1/Pendulum-v1.zip"),
      "ppo-1",
    );
    const env = (await loadEnv("Pendulum-v1"))(new Random(1));
    const returns = sampleReturns(env, policy, { episodes: 50, random: new Random(2) });
    expect(returns.reduce((sum, value) => sum + value) / 50).toBeGreaterThan(-200);
  });

  test.each([
    ["images", "CNN policies"],
    ["extractor", 'features extractor, "OwnExtractor"'],
    ["own-policy", '"OwnPolicy"'],
    ["activation", '"PReLU"'],
  ])("%s is refused by name", async (name, message) => {
    await expect(loadPolicy(nn, join(folder, `${name}.zip`))).rejects.toThrow(message);
  });
});

describe("the RL Zoo's agents", () => {
  const folder = scratchFolder();

  /** The run's own files, without the statistics that someone extracted from them. */
  function copyOf(agent, normalized) {
    const zip = `${agent.replace(/^\w+-/, "")}.zip`;
    mkdirSync(join(folder, agent), { recursive: true });
    for (const file of [zip, "config.yml", ...(normalized ? ["vecnormalize.pkl"] : [])])
      copyFileSync(dataFile(`deep/sb3-policies/${agent}/${file}`), join(folder, agent, file));
    return join(folder, agent, zip);
  }

  function summaryOf(returns) {
    const mean = returns.reduce((sum, value) => sum + value, 0) / returns.length;
    const squares = returns.reduce((sum, value) => sum + (value - mean) ** 2, 0);
    return { mean, error: Math.sqrt(squares / (returns.length - 1) / returns.length) };
  }

  test.each([
    ["ppo-CartPole-v1", false, 20],
    ["dqn-CartPole-v1", false, 20],
    ["ppo-Pendulum-v1", false, 300],
    ["sac-Pendulum-v1", false, 300],
    ["ppo-Acrobot-v1", true, 200],
    ["trpo-Hopper-v3", true, 10],
    ["ars-Hopper-v3", true, 10],
    ["trpo-Walker2d-v3", true, 20],
    ["a2c-HalfCheetah-v3", true, 10],
  ])("%s scores as published", async (agent, normalized, episodes) => {
    const path = copyOf(agent, normalized);
    const policy = await loadPolicy(nn, path);
    expect(`${policy.about.method}-${policy.about.env}`).toBe(agent);
    const env = (await loadEnv(policy.about.env.replace("-v3", "-v4")))(new Random(1));
    requireFit(policy, env);
    const ours = summaryOf([...sampleReturns(env, policy, { episodes, random: new Random(2) })]);
    const monitor = readFileSync(
      dataFile(`deep/sb3-policies/${agent}/benchmark.monitor.csv`),
      "utf8",
    );
    const published = summaryOf(monitor.trim().split("\n").slice(2).map(Number.parseFloat));
    console.log(
      `${agent}: ${ours.mean.toFixed(1)} ± ${ours.error.toFixed(1)} in ${episodes} episodes, published ${published.mean.toFixed(1)}`,
    );
    const allowed = Math.max(
      0.1 * Math.abs(published.mean),
      2 * Math.hypot(ours.error, published.error),
    );
    expect(Math.abs(ours.mean - published.mean)).toBeLessThanOrEqual(allowed);

    await savePolicy(`${path}.safetensors`, policy);
    const saved = await loadPolicy(nn, `${path}.safetensors`);
    expect(Buffer.compare(encodePolicy(saved), encodePolicy(policy))).toBe(0);
    if (!normalized) return;
    rmSync(join(folder, agent, "vecnormalize.pkl"));
    await expect(loadPolicy(nn, path)).rejects.toThrow("trained with VecNormalize");
  });
});
