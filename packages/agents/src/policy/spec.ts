import { choicesOf, type Env, type Space } from "@ballast-rl/core-mdp";
import type { Activation, Recalled, Tensor } from "@ballast-rl/nn";
import type { Operation } from "./operations.js";

/** A layer with a `weight` and a `bias`. */
export type WeightedSpec =
  /** activation(x · weight + bias), with a weight of [inputs, outputs]. */
  | { readonly kind: "linear"; readonly outputs: number; readonly activation: Activation }
  /** activation((x − mean) / √(variance + ε) ⊙ weight + bias). */
  | { readonly kind: "layer-norm"; readonly epsilon: number; readonly activation: Activation }
  /** activation(x ⊙ weight + bias), element by element. */
  | { readonly kind: "scale"; readonly activation: Activation };

/** One step of a graph layer. Its `inputs` number the values before it. */
export type GraphNode = { readonly inputs: readonly number[] } & (
  | Operation
  | { readonly kind: "constant"; readonly values: readonly number[] }
  /** Applied to each run of `width` numbers, with its own arrays or those of the node that it is `tied` to. */
  | {
      readonly kind: "layer";
      readonly layer: WeightedSpec;
      readonly width: number;
      readonly tied?: number | undefined;
    }
);

/**
 * One layer of a network, as plain data. Its input is the output of the one before. In a policy's
 * file its arrays are named by its position, as `0.weight`, and a critic's as `critic.0.weight`.
 */
export type LayerSpec =
  | WeightedSpec
  | { readonly kind: "clamp"; readonly low: number; readonly high: number }
  /** The latest inputs end to end, oldest first. An episode starts with copies of its first, or with zeros. */
  | { readonly kind: "frames"; readonly count: number; readonly start?: "zeros" | undefined }
  /** Its input with 1 − t / horizon inserted `at` a position, or at the end. An episode starts at t = 0. */
  | { readonly kind: "time"; readonly horizon: number; readonly at?: number | undefined }
  /**
   * One step, with `inputWeight`, `stateWeight`, `inputBias` and `stateBias`, and gates in PyTorch's
   * order: i, f, g, o or r, z, n.
   */
  | { readonly kind: "lstm" | "gru"; readonly outputs: number }
  /**
   * An imported network that is not a chain. Value 0 is its input, 1 is its state, and i + 2 is
   * the result of node i, whose arrays are named as `0.i.weight`.
   */
  | {
      readonly kind: "graph";
      readonly outputs: number;
      readonly stateSize: number;
      readonly nodes: readonly GraphNode[];
      /** The values that are its output and its next state. */
      readonly output: number;
      readonly state: number;
    }
  /** A function that is not a network. It has no gradient, and cannot be saved. */
  | {
      readonly kind: "opaque";
      readonly outputs: number;
      readonly stateSize: number;
      /** Names it in a message. */
      readonly name: string;
      readonly step: Step;
    };

export type SpecOf<Kind> = Extract<LayerSpec, { kind: Kind }>;

/** From [..., inputs] and [..., stateSize], which is zeros at an episode's start, to the output and the next state. */
export type Step = (x: Tensor, state: Tensor, mask?: Tensor) => Recalled;

/**
 * What a network's outputs mean. For discrete actions: their `values`, or `logits`. Multi-discrete
 * ones have `logits` for each choice, end to end, or `values` for each combination. For continuous
 * ones: the `action` itself; a Gaussian's `mean`, beside a learned `logStd`; or a mean and then a
 * spread, which gives log σ = clip(s, −20, 2) before tanh (`squashed`), or σ = softplus s + 10⁻⁶ (`softplus`).
 */
export type Head = "values" | "logits" | "action" | "mean" | "squashed" | "softplus";

/** What a policy sees and does. Any `Env` is one. */
export type Spaces = Pick<Env, "observationSpace" | "actionSpace">;

/** All of a policy but its numbers. */
export interface ActorSpec {
  /** A discrete observation reaches the network one-hot. */
  readonly observationSpace: Space;
  readonly actionSpace: Space;
  readonly layers: readonly LayerSpec[];
  readonly head: Head;
  /** Whether the network's −1 and 1 are the action's bounds. Either way, actions are clipped to them. */
  readonly scalesActions: boolean;
  /** Whether it learned under action masks, and so never learned what a barred action is worth. Undefined if that is not known. */
  readonly masked?: boolean | undefined;
  /** The size of the team that shares it. Each observation then ends with its agent's place, one-hot. */
  readonly team?: number | undefined;
}

/** The network sees clip((observation − mean) / std, ±clip). */
export interface Normalizer {
  readonly mean: Float64Array;
  readonly std: Float64Array;
  readonly clip: number;
}

/** How many numbers a member of a space is: one for a discrete one. */
export function widthOf(space: Space): number {
  return space.kind === "box" ? space.low.length : 1;
}

/** How many inputs or outputs a space takes in a network: one for each member of a discrete one. */
export function unitsOf(space: Space): number {
  return space.kind === "box" ? space.low.length : space.size;
}

/** How many outputs an action takes in a network: one for each number, or for each option of each choice. */
export function actionUnitsOf(space: Space): number {
  return choicesOf(space)?.reduce((sum, size) => sum + size, 0) ?? widthOf(space);
}

/** The width of a layer's output, given that of its input. */
export function outputsOf(layer: LayerSpec, inputs: number): number {
  if (layer.kind === "frames") return inputs * layer.count;
  if (layer.kind === "time") return inputs + 1;
  return "outputs" in layer ? layer.outputs : inputs;
}

/** The shape of each of a layer's arrays, given the width of its input. */
export function shapesOf(layer: LayerSpec, inputs: number): Record<string, readonly number[]> {
  switch (layer.kind) {
    case "linear":
      return { weight: [inputs, layer.outputs], bias: [layer.outputs] };
    case "layer-norm":
    case "scale":
      return { weight: [inputs], bias: [inputs] };
    case "lstm":
    case "gru": {
      const gates = layer.outputs * (layer.kind === "lstm" ? 4 : 3);
      const [inputWeight, stateWeight] = [inputs, layer.outputs].map((rows) => [rows, gates]);
      return { inputWeight, inputBias: [gates], stateWeight, stateBias: [gates] };
    }
    case "graph":
      return Object.fromEntries(
        layer.nodes.flatMap((node, i) =>
          Object.entries(
            node.kind === "layer" && node.tied === undefined
              ? shapesOf(node.layer, node.width)
              : {},
          ).map(([name, shape]) => [`${i}.${name}`, shape]),
        ),
      );
    default:
      return {};
  }
}

/** Hidden layers of one activation, then a linear layer. */
export function mlpLayers(
  hidden: readonly number[],
  activation: Activation,
  outputs: number,
  outputActivation: Activation = "identity",
): LayerSpec[] {
  return [
    ...hidden.map((width): LayerSpec => ({ kind: "linear", outputs: width, activation })),
    { kind: "linear", outputs, activation: outputActivation },
  ];
}

/** As `mlpLayers`, but the first hidden layer ends in a layer norm and tanh. */
export function normalisedLayers(
  hidden: readonly number[],
  activation: Activation,
  outputs: number,
  outputActivation?: Activation,
): LayerSpec[] {
  const first = hidden.slice(0, 1).flatMap((width): LayerSpec[] => [
    { kind: "linear", outputs: width, activation: "identity" },
    { kind: "layer-norm", epsilon: 1e-5, activation: "tanh" },
  ]);
  return [...first, ...mlpLayers(hidden.slice(1), activation, outputs, outputActivation)];
}

/** What one agent observes, without its place in any team. */
export function ownObservations({ observationSpace: space, team }: ActorSpec): Space {
  if (!team || space.kind === "discrete") return space;
  return { ...space, low: space.low.slice(0, -team), high: space.high.slice(0, -team) };
}
