import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { dqn, playEpisodes, policyOf, ppo } from "@ballast-rl/agents";
import { loadPolicy, savePolicy } from "@ballast-rl/agents/node";
import { Actor } from "@ballast-rl/agents/seams";
import { camp } from "@ballast-rl/certification/camp";
import { box, discrete, mdpEnv, Random } from "@ballast-rl/core-mdp";
import { gamblersRuin } from "@ballast-rl/core-mdp/domains";
import { decodeSafetensors, encodeSafetensors } from "@ballast-rl/core-mdp/internal";
import { loadEnv } from "@ballast-rl/envs";
import { createRuntime } from "@ballast-rl/nn";
import { describe, expect, test, vi } from "vitest";
import { scratchProject } from "../../../tooling/testing/command.js";
import { runExport } from "../src/export/run.js";

const nn = await createRuntime();
const { folder, run } = scratchProject();
const random = new Random(1);
const path = (name) => join(folder, name);
vi.spyOn(console, "log").mockImplementation(() => {});

async function exported(policy, flags = {}) {
  await savePolicy(path("in.safetensors"), policy);
  await runExport(path("in.safetensors"), { to: path("out.onnx"), force: true, ...flags });
  return loadPolicy(nn, path("out.onnx"));
}

describe("masks", () => {
  const env = mdpEnv(gamblersRuin.model(), random);
  const hasMaskInput = () => readFileSync(path("out.onnx"), "latin1").includes("\x04mask");

  test.each([ppo, dqn])("that %o learned under are an input of its export", async (learner) => {
    const policy = await exported(learner(nn, env, { random }).policy());
    expect([policy.actor.spec.masked, hasMaskInput()]).toEqual([true, true]);
    await exported(learner(nn, (await loadEnv("CartPole-v1"))(random), { random }).policy());
    expect(hasMaskInput()).toBe(false);
  });

  test.each([
    [ppo, { rolloutSteps: 16, batchSize: 16, epochs: 1 }],
    [dqn, { warmupSteps: 4, batchSize: 8, trainEvery: 1 }],
  ])("that release 0.1 ignored are obeyed once %o resumes", (learner, options) => {
    const taken = [];
    const bridged = (actionMask) => ({
      observationSpace: box([0], [1]),
      actionSpace: discrete(3),
      random: new Random(2),
      actionMask,
      reset: () => [0],
      step: (action) => ({
        observation: [1],
        reward: taken.push(action) % 2,
        terminated: false,
        truncated: false,
      }),
    });
    const [old, resumed] = [undefined, () => Uint8Array.of(0, 1, 1)].map((mask) =>
      learner(nn, bridged(mask), { ...options, hidden: [4], random }),
    );
    old.advanceTo(24);
    expect(taken.splice(0)).toContain(0);
    resumed.state.set(old.state.get());
    resumed.advanceTo(64);
    expect(taken).toHaveLength(40);
    expect(taken).not.toContain(0);
    expect(resumed.metrics().criticLoss).toBeLessThan(Infinity);
  });

  test("that release 0.1 did not record come from --env", async () => {
    const { masked: _, ...spec } = ppo(nn, env, { random }).policy().actor.spec;
    const old = policyOf(new Actor(nn, spec), { about: { env: "gamblers-ruin" } });
    await expect(exported(old)).rejects.toThrow("Name its --env");
    await exported(old, { env: "gamblers-ruin" });
    expect(hasMaskInput()).toBe(true);
  });
});

describe("noise", () => {
  /** Its action is the observation that it sees. Its normaliser's deviation is 3. */
  function mirror(options = {}) {
    const line = box([-99], [99]);
    const layers = [{ kind: "scale", activation: "identity" }];
    const spec = { observationSpace: line, actionSpace: line, layers, head: "action" };
    const normalizer = { mean: Float64Array.of(0), std: Float64Array.of(3), clip: 99 };
    const actor = new Actor(nn, { ...spec, scalesActions: false }, normalizer);
    actor.parameters["0.weight"].assign([3]);
    return policyOf(actor, options);
  }
  const rootMeanSquare = (values) => Math.hypot(...values) / Math.sqrt(values.length);
  const spreadOf = (policy) =>
    rootMeanSquare(Array.from({ length: 2000 }, () => policy.act([0], random)[0]));

  test("is added in acting, in its units, before and after an export", async () => {
    const noisy = mirror({ noise: { sigma: 0.1 } });
    expect(spreadOf(noisy)).toBeCloseTo(0.3, 1);
    expect(spreadOf(await exported(noisy))).toBeCloseTo(0.3, 1);
    expect(spreadOf(await exported(noisy, { sigma: 0 }))).toBe(0);
    expect(spreadOf(await exported(mirror(), { sigma: 0.5, units: "raw" }))).toBeCloseTo(0.5, 1);
  });

  test.each([
    [undefined, 0.3],
    [{ sigma: 0.4, units: "raw" }, 0.4],
    [{ sigma: 0.4, units: "raw", added: true }, 0.5],
  ])("of %o in play gives a deviation of %d", (noise, deviation) => {
    const policy = mirror({ noise: { sigma: 0.1 } });
    const step = ([reward]) => ({ observation: [0], reward, terminated: true, truncated: false });
    const env = { ...policy.actor.spec, random, reset: () => [0], step };
    const { returns } = playEpisodes(policy, env, { episodes: 2000, random, noise });
    expect(rootMeanSquare(returns)).toBeCloseTo(deviation, 1);
  });

  test("that a policy trained under is its own, also in a file of release 0.1", async () => {
    const trained = camp(nn, await loadEnv("CartPole-v0"), { sigma: 0.4, random }).policy();
    expect((await exported(trained)).noise.sigma).toBe(0.4);
    await savePolicy(path("old.safetensors"), policyOf(trained.actor, { about: { sigma: "0.4" } }));
    const { arrays, metadata, shapes } = decodeSafetensors(
      readFileSync(path("old.safetensors")),
      "",
    );
    const { checksum: _, ...old } = metadata;
    writeFileSync(path("old.safetensors"), encodeSafetensors(arrays, old, shapes));
    expect((await loadPolicy(nn, path("old.safetensors"))).noise.sigma).toBe(0.4);
  });

  test("that a certificate needs is in the policy that certify saves", async () => {
    const env = (await loadEnv("CartPole-v0"))(random);
    await savePolicy(path("pole.safetensors"), ppo(nn, env, { random }).policy());
    const { json } = run(
      "certify pole.safetensors --env CartPole-v0 --sigma 0.2 --units raw --episodes 5 --randomized --out certified --json",
    );
    expect(await loadPolicy(nn, path(json.certifiedPolicy))).toMatchObject({
      noise: { sigma: 0.2, units: "raw" },
      randomized: true,
    });
  });
});
