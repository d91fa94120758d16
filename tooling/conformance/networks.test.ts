import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { Random } from "@ballast-rl/core-mdp";
import {
  Adam,
  AdamW,
  createRuntime,
  Gru,
  LayerNorm,
  Linear,
  Lstm,
  RmsProp,
  Sequential,
} from "@ballast-rl/nn";
import { loadTensors, saveTensors } from "@ballast-rl/nn/node";
import { beforeAll, expect, test } from "vitest";
import { root, scratchFolder } from "../testing/command.js";
import { expectFlatMemory } from "../testing/nn-memory.js";
import { python } from "./resources.js";
import { benchSpeed, SPEED_TIMEOUT } from "./speed-command.js";

const folder = scratchFolder();
const BACKENDS = ["wasm", "native"];
const OPTIMIZERS = {
  Adam: [Adam, {}],
  AdamW: [AdamW, { maxGradientNorm: 0.5 }],
  RmsProp: [RmsProp, {}],
};

function problemOf(nn, kind) {
  const random = new Random(1);
  const [x, y] = [11, 37].map((width) => nn.normal([25, 9, width], random));
  if (kind !== "mlp") {
    const cell = new { Gru, Lstm }[kind](nn, { inputs: 11, outputs: 37, random });
    return { x, y, parameters: cell.parameters, forward: () => cell.forward(x).output };
  }
  const widths = [11, 64, 33, 50, 17, 40];
  const network = new Sequential([
    ...["relu", "tanh", "elu", "silu", "softplus"].map(
      (activation, i) =>
        new Linear(nn, { inputs: widths[i], outputs: widths[i + 1], activation, random }),
    ),
    new LayerNorm(nn, { size: 40 }),
    new Linear(nn, { inputs: 40, outputs: 37, random }),
  ]);
  return { x, y, parameters: network.parameters, forward: () => network.forward(x) };
}

const CASES = [
  ["mlp", "Adam"],
  ["Gru", "Adam"],
  ["Lstm", "Adam"],
  ["mlp", "AdamW"],
  ["Gru", "RmsProp"],
];
const fileOf = (...parts) => join(folder, `${parts.join("-")}.safetensors`);

// PyTorch takes longer to start than to train, so one run does all the cases.
beforeAll(async () => {
  const nn = await createRuntime({ backend: BACKENDS[0] });
  for (const [kind] of CASES) {
    const { x, y, parameters } = problemOf(nn, kind);
    await saveTensors(fileOf(kind), { ...parameters, x, y });
  }
  execFileSync(python, [
    join(root, "tooling/conformance/torch_training.py"),
    ...CASES.flatMap(([kind, name]) => [kind, name, fileOf(kind), fileOf(kind, name)]),
  ]);
}, 300_000);

test.each(CASES)(
  "%s: outputs, gradients and ten steps of %s agree with PyTorch",
  async (kind, optimizerName) => {
    for (const backend of BACKENDS) {
      const nn = await createRuntime({ backend });
      const { x, y, parameters, forward } = problemOf(nn, kind);
      const { tensors } = await loadTensors(nn, fileOf(kind, optimizerName));
      const expectNear = (name, ours, scale) => {
        expect(ours.shape, name).toEqual(tensors[name].shape);
        expect(ours.sub(tensors[name]).abs().max().item(), `${name} on ${backend}`).toBeLessThan(
          scale ?? 1e-5 * ours.abs().max().item(),
        );
      };

      const loss = () => forward().sub(y).square().sum();
      expectNear("output", forward());
      for (const [name, gradient] of Object.entries(nn.grad(loss, { ...parameters, x })))
        expectNear(`gradient.${name}`, gradient);
      const [Kind, options] = OPTIMIZERS[optimizerName];
      const optimizer = new Kind(parameters, options);
      while (optimizer.steps < 10) optimizer.minimize(loss);
      // A hundredth of one step.
      for (const [name, parameter] of Object.entries(parameters))
        expectNear(`trained.${name}`, parameter, 1e-5);
    }
  },
);

test(
  "PyTorch, JAX and jax-js reach our loss on every timed workload",
  () => {
    const { json, stderr } = benchSpeed("networks", ["--python", python]);
    expect(
      json?.steps.map(({ peers }) => Object.keys(peers)),
      stderr,
    ).toEqual(Array(4).fill(["pytorch", "jax", "jax-js"]));
  },
  SPEED_TIMEOUT,
);

test.each(BACKENDS)("memory is flat over a million training steps on %s", (backend) => {
  expectFlatMemory({ backend }, 1_000_000);
});
