import type { LayerSpec, Network } from "@ballast-rl/agents";
import { InputError } from "@ballast-rl/core-mdp";
import type { Tensor } from "@ballast-rl/nn";
import { CURVES, type Curve, clampCurve } from "./curves.js";

/** x · weight + bias. A weight of one axis is a diagonal. */
export interface Affine {
  readonly weight: Tensor;
  readonly bias: Tensor;
}

export type Stage = Affine | Curve;

/** Names every other kind, so that a new one cannot be taken for an affine map. */
const UNBOUNDED: Partial<Record<LayerSpec["kind"], string>> = {
  "layer-norm": "a layer norm",
  lstm: "an LSTM",
  gru: "a GRU",
  frames: "a frame stack",
  time: "a time feature",
  graph: "branches, or operators other than a perceptron's",
  opaque: "a black box",
} satisfies Record<Exclude<LayerSpec["kind"], "linear" | "scale" | "clamp">, string>;

/** Why a network's outputs cannot be bounded, if they cannot. */
export function boundsObstacle({ specs }: Network): string | undefined {
  const found = specs.map(({ kind }) => UNBOUNDED[kind]).find(Boolean);
  return found && `Bounds need a plain perceptron, and this network has ${found}.`;
}

/** A network as affine maps and curves, one after another. */
export function stagesOf(network: Network): Stage[] {
  const obstacle = boundsObstacle(network);
  if (obstacle) throw new InputError(obstacle);
  return network.specs.flatMap((spec, i): Stage[] => {
    if (spec.kind === "clamp") return [clampCurve(spec.low, spec.high)];
    const affine = {
      weight: network.parameters[`${i}.weight`],
      bias: network.parameters[`${i}.bias`],
    };
    return "activation" in spec && spec.activation !== "identity"
      ? [affine, CURVES[spec.activation]]
      : [affine];
  });
}
