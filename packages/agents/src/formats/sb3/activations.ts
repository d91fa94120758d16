/** PyTorch's activations, with the default arguments that Stable-Baselines3 leaves them. */
import { InputError } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import type { Activation } from "@ballast-rl/nn";
import type { GraphNode, LayerSpec } from "../../policy/spec.js";
import { lastPart } from "./classes.js";

/** One that a linear layer has built in, or else a layer of its own for a given width. */
export type Nonlinearity = Activation | ((width: number) => LayerSpec);

const [SELU_ALPHA, SELU_SCALE] = [1.6732632423543772, 1.0507009873554805];

function affine(
  input: number,
  weight: number,
  bias = 0,
  activation: Activation = "identity",
): GraphNode {
  return { kind: "affine", inputs: [input], weight, bias, activation };
}

/** Value 0 is x, and the nodes' results count from 2. */
function graph(...nodes: GraphNode[]): Nonlinearity {
  return (outputs) => ({
    kind: "graph",
    outputs,
    stateSize: 0,
    nodes,
    output: nodes.length + 1,
    state: 1,
  });
}

const NONLINEARITIES = new Map<string, Nonlinearity>([
  ["Identity", "identity"],
  ["ReLU", "relu"],
  ["Tanh", "tanh"],
  ["Sigmoid", "sigmoid"],
  ["ELU", "elu"],
  ["SiLU", "silu"],
  ["Softplus", "softplus"],
  ["ReLU6", () => ({ kind: "clamp", low: 0, high: 6 })],
  ["Hardtanh", () => ({ kind: "clamp", low: -1, high: 1 })],
  // max(x, x / 100)
  ["LeakyReLU", graph(affine(0, 0.01), { kind: "Max", inputs: [0, 2] })],
  // x (1 + erf(x / √2)) / 2
  [
    "GELU",
    graph(affine(0, Math.SQRT1_2), { kind: "Erf", inputs: [2] }, affine(3, 0.5, 0.5), {
      kind: "Mul",
      inputs: [0, 4],
    }),
  ],
  // x tanh softplus x
  [
    "Mish",
    graph(affine(0, 1, 0, "softplus"), affine(2, 1, 0, "tanh"), { kind: "Mul", inputs: [0, 3] }),
  ],
  // With e = elu x, λ min(e, αe), since α > 1.
  [
    "SELU",
    graph(
      affine(0, 1, 0, "elu"),
      affine(2, SELU_ALPHA),
      { kind: "Min", inputs: [2, 3] },
      affine(4, SELU_SCALE),
    ),
  ],
]);

/** @param path - The class's full name. */
export function nonlinearityOf(path: string): Nonlinearity {
  const known = path.startsWith("torch.nn.modules.") && NONLINEARITIES.get(lastPart(path));
  if (known) return known;
  throw new InputError(
    `Its activation, ${quote(lastPart(path))}, is not one of ${[...NONLINEARITIES.keys()].join(", ")}.`,
  );
}
