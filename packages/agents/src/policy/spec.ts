import type { Env, Space } from "@ballast-rl/core-mdp";
import type { Activation } from "@ballast-rl/nn";

/**
 * One layer of a network, as plain data. Its input is the output of the one before. In a policy's
 * file its arrays are named by its position, as `0.weight`, and a critic's as `critic.0.weight`.
 */
export type LayerSpec =
  /** activation(x · weight + bias), with a weight of [inputs, outputs]. */
  | { readonly kind: "linear"; readonly outputs: number; readonly activation: Activation }
  /** activation((x − mean) / √(variance + ε) ⊙ weight + bias). */
  | { readonly kind: "layer-norm"; readonly epsilon: number; readonly activation: Activation }
  /** activation(x ⊙ weight + bias), element by element. */
  | { readonly kind: "scale"; readonly activation: Activation }
  | { readonly kind: "clamp"; readonly low: number; readonly high: number }
  /** The latest inputs end to end, oldest first. An episode starts with copies of its first. */
  | { readonly kind: "frames"; readonly count: number }
  /**
   * One step, with `inputWeight`, `stateWeight`, `inputBias` and `stateBias`, and gates in PyTorch's
   * order: i, f, g, o or r, z, n. A network has at most one layer with memory: this, or `frames`.
   */
  | { readonly kind: "lstm" | "gru"; readonly outputs: number };

/**
 * What a network's outputs mean. For discrete actions: their `values`, or `logits`. For continuous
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

/** The width of a layer's output, given that of its input. */
export function outputsOf(layer: LayerSpec, inputs: number): number {
  if (layer.kind === "frames") return inputs * layer.count;
  return "outputs" in layer ? layer.outputs : inputs;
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
