/** Changes to an actor that leave its likeliest action exactly as it is. */

import { halfRangesOf } from "@ballast-rl/core-mdp/internal";
import type { Activation } from "@ballast-rl/nn";
import { Actor } from "../policy/actor.js";
import { type ActorSpec, actionUnitsOf, unitsOf } from "../policy/spec.js";

/** The usual deviation of a warm start's exploration, as a share of half of an action's range. */
export const EXPLORATION = 0.25;

type Weights = Record<string, Float32Array>;

function weightsOf({ network }: Actor): Weights {
  return Object.fromEntries(
    Object.entries(network.parameters).map(([name, one]) => [name, one.toArray()]),
  );
}

function rebuilt(
  { nn, normalizer }: Pick<Actor, "nn" | "normalizer">,
  spec: ActorSpec,
  weights: Weights,
): Actor {
  const actor = new Actor(nn, spec, normalizer);
  for (const [name, variable] of Object.entries(actor.network.parameters))
    variable.assign(weights[name]);
  return actor;
}

/** The trained network under the head of `fresh` and on its runtime, if that can be had exactly. */
export function grafted(trained: Actor, fresh: Actor): Actor | undefined {
  const { layers, head: from, scalesActions } = trained.spec;
  const { head, masked, actionSpace } = fresh.spec;
  if (Object.keys(trained.network.parameters).length === 0) return undefined;
  const spec = { ...trained.spec, actionSpace, head, ...(masked !== undefined && { masked }) };
  const build = (own: ActorSpec, weights: Weights): Actor =>
    rebuilt({ nn: fresh.nn, normalizer: trained.normalizer }, own, weights);
  const last = layers[layers.length - 1];
  const ending = last.kind === "linear" ? last.activation : undefined;
  const isSquashed =
    scalesActions && (from === "squashed" || (from === "action" && ending === "tanh"));
  const keepsLayers =
    head === "mean"
      ? from === "mean" || from === "action"
      : head === from && (isSquashed || !fresh.spec.scalesActions);
  if (keepsLayers) return build(spec, weightsOf(trained));

  const units = actionUnitsOf(actionSpace);
  /** With the first `units` outputs of its last layer, and then zeros. */
  function resized(outputs: number, activation: Activation): Actor {
    const weights = weightsOf(trained);
    const width = trained.network.outputs;
    for (const name of ["weight", "bias"].map((array) => `${layers.length - 1}.${array}`)) {
      const old = weights[name];
      weights[name] = Float32Array.from({ length: (old.length / width) * outputs }, (_, i) =>
        i % outputs < units ? old[Math.floor(i / outputs) * width + (i % outputs)] : 0,
      );
    }
    weights[`${layers.length - 1}.bias`].fill(Math.log(EXPLORATION), units);
    return build(
      { ...spec, layers: layers.with(-1, { kind: "linear", outputs, activation }) },
      weights,
    );
  }
  if (from === "squashed" && ending === "identity" && (head === "mean" || isSquashed))
    return resized(units, "tanh");
  if (from === "softplus" && ending === "identity" && head === "mean")
    return resized(units, "identity");
  return from === "action" && isSquashed && head === "squashed"
    ? resized(2 * units, "identity")
    : undefined;
}

/** An actor that sees its latest observations, and gives the earlier ones no weight yet. It needs a first layer that is linear. */
export function withFrames(actor: Actor, count: number): Actor {
  const { layers, observationSpace } = actor.spec;
  const [first] = layers;
  if (count < 2 || first.kind !== "linear") return actor;
  const weights = Object.fromEntries(
    Object.entries(weightsOf(actor)).map(([name, values]) => [
      name.replace(/^\d+/, (i) => String(Number(i) + 1)),
      values,
    ]),
  );
  const perFrame = unitsOf(observationSpace) * first.outputs;
  const widened = new Float32Array(count * perFrame);
  widened.set(weights["1.weight"], (count - 1) * perFrame);
  const spec: ActorSpec = { ...actor.spec, layers: [{ kind: "frames", count }, ...layers] };
  return rebuilt(actor, spec, { ...weights, "1.weight": widened });
}

/** Sets a Gaussian head's deviation. A trained policy's own may be spent, or not be in its file. */
export function withExploration(actor: Actor, deviation = EXPLORATION): Actor {
  const { scalesActions, actionSpace } = actor.spec;
  actor.parameters.logStd?.assign(
    halfRangesOf(actionSpace).map((half) => Math.log(deviation * (scalesActions ? 1 : half || 1))),
  );
  return actor;
}
