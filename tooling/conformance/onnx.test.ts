import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { decodePolicy, encodePolicy, policyOf } from "@ballast-rl/agents";
import { loadPolicy, savePolicy } from "@ballast-rl/agents/node";
import { episodeActor, Random, sampleReturns } from "@ballast-rl/core-mdp";
import { createRuntime } from "@ballast-rl/nn";
import { beforeAll, describe, expect, test } from "vitest";
import { gap } from "../../packages/agents/test/policy-file-samples.js";
import { ballast, root, scratchFolder } from "../testing/command.js";
import { start, useBridge } from "./bridged.js";
import { python } from "./resources.js";

const nn = await createRuntime();
const TOLERANCE = 1e-4;
const PATIENCE = 280_000;
const KINDS = `perceptron activations activations-20 norms norms-23 residual rearranged rearranged-5
  reduced gaussian convolution attention history lstm lstm-2 lstm-unnamed gru cells parts masked choices
  sb3-ppo sb3-ppo-discrete sb3-ppo-parts sb3-ppo-switches sb3-sac sb3-dqn-cells`.split(/\s+/);
/** The newer exporter takes two seconds for each, so all are tried only under BALLAST_TRIALS. */
const FEW = ["activations-20", "lstm-unnamed", "sb3-ppo-parts"];

function peer(script, ...args) {
  const path = join(root, "tooling/conformance", script);
  return String(execFileSync(python, [path, ...args], { maxBuffer: 2 ** 26, timeout: PATIENCE }));
}

describe.each([
  ["torchscript", KINDS],
  ["dynamo", process.env.BALLAST_TRIALS ? KINDS : FEW],
])("a model from PyTorch's %s exporter", (exporter, kinds) => {
  const folder = scratchFolder();
  const again = join(folder, "again");
  const cases = {};
  let replayed = {};

  beforeAll(async () => {
    peer("onnx_graphs.py", folder, exporter, ...kinds);
    mkdirSync(again);
    for (const kind of kinds) {
      const record = JSON.parse(readFileSync(join(folder, `${kind}.json`), "utf8"));
      const policy = await loadPolicy(nn, join(folder, `${kind}.onnx`), { spaces: record.spaces });
      cases[kind] = { ...record, policy };
      await savePolicy(join(again, `${kind}.onnx`), policy);
      // All the episodes are one batch, whichever size the model was made for.
      const { episodes } = record;
      const steps = episodes[0].feeds.map((feed, t) =>
        Object.fromEntries(
          Object.keys(feed).map((name) => [
            { obs: "observation", action_mask: "mask" }[name] ?? name,
            episodes.map(({ feeds, observations }) =>
              name === "obs" ? observations[t] : feeds[t][name],
            ),
          ]),
        ),
      );
      writeFileSync(join(again, `${kind}.json`), JSON.stringify(steps));
    }
    replayed = JSON.parse(peer("policies_onnx.py", "run", again));
  }, PATIENCE);

  test.each(kinds)(
    "%s acts as in onnxruntime, and does so once saved or exported",
    async (kind) => {
      const { policy, episodes, plain } = cases[kind];
      const theirs = episodes.map(({ actions }) => actions);
      expect(new Set(theirs.flat().map(String)).size).toBeGreaterThan(1);
      expect(policy.actor.spec.layers[0].kind !== "graph").toBe(plain);
      const saved = decodePolicy(nn, encodePolicy(policyOf(policy.actor.copy())));
      for (const each of [policy, saved, await loadPolicy(nn, join(again, `${kind}.resaved`))]) {
        const ours = episodes.map(({ observations, feeds }) => {
          const act = episodeActor(each, new Random(1));
          const masks = feeds.map(({ action_mask: mask }) => mask && Uint8Array.from(mask));
          return observations.map((observation, t) => act(observation, masks[t]));
        });
        expect(gap(ours, theirs)).toBeLessThan(TOLERANCE);
      }
      const exported = episodes.map((_, i) => replayed[kind].map((step) => step[i]));
      expect(gap(exported, theirs)).toBeLessThan(TOLERANCE);
    },
  );

  test("has PyTorch's gradients, back through a whole episode", () => {
    const smooth = kinds.filter((kind) => cases[kind].episodes[0].gradient);
    expect(smooth.length).toBeGreaterThan(kinds.length / 2);
    for (const kind of smooth) {
      const { policy, episodes } = cases[kind];
      const { actor } = policy;
      const bySteps = (key) => nn.tensor(episodes.map((episode) => episode[key])).transpose(0, 1);
      const [x, theirs] = ["observations", "gradient"].map(bySteps);
      const last = () => actor.network.forward(actor.features(x)).output.select(0, -1).sum();
      const error = nn.grad(last, x).sub(theirs).abs().max().item() / theirs.abs().max().item();
      expect.soft(error, kind).toBeLessThan(TOLERANCE);
    }
  });
});

describe("a policy that was trained in a user's Gymnasium environment", () => {
  const folder = scratchFolder();
  useBridge();

  test.each([
    ["Parts", "ppo --option envs=1 --option memory=8"],
    ["MaskedGears", "ppo --option envs=1"],
    ["Masked", "ppo --option envs=1"],
  ])("%s, by %s, earns the same there in onnxruntime", async (form, method) => {
    const name = `gym:onnx_deployed:${form}-v0`;
    const file = join(folder, `${form}.onnx`);
    for (const line of [
      `train ${method} --env ${name} --steps 1200 --out ${form}`,
      `export ${form} --to ${file}`,
    ]) {
      const { status, stderr } = ballast(line, folder, 200);
      expect(status, stderr).toBe(0);
    }
    const policy = await loadPolicy(nn, join(folder, form, "policy.safetensors"));
    const ours = sampleReturns(await start(name), policy, { episodes: 10, random: new Random(2) });
    // The bridge seeds each episode from its own stream.
    const random = new Random(1);
    const seeds = JSON.stringify(Array.from(ours, () => random.bits()));
    const [theirs] = JSON.parse(peer("onnx_deployed.py", seeds, `${form}-v0`, file));
    expect(new Set(theirs).size).toBe(10);
    expect(gap([...ours], theirs)).toBeLessThan(TOLERANCE);
  });
});
