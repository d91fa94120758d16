/** How each of Stable-Baselines3's policy classes turns its weights into actions and values. */
import { isContinuous, type Space } from "@ballast-rl/core-mdp";
import type { ImportedActor, ImportedCritic, ImportedLayer } from "../../policy/imported.js";
import { actionUnitsOf } from "../../policy/spec.js";
import { numberOf } from "../pickle/numpy.js";
import { field, type Pickled } from "../pickle/unpickle.js";
import type { Nonlinearity } from "./activations.js";
import { scale } from "./inputs.js";
import { type Dense, joined, mlpOf, pooled, type Weights } from "./weights.js";

/** What a policy class was given. */
export interface Settings {
  readonly actionSpace: Space;
  /** `policy_kwargs`. */
  readonly options: Pickled | undefined;
  readonly activation: Nonlinearity;
}

export type Layout = Pick<ImportedActor, "layers" | "head" | "scalesActions" | "logStd" | "masked">;

const DEFAULT_CLIP_MEAN = 2;
const DEFAULT_RENORM_EPSILON = 1e-3;

/** Before version 1.8, the actor could start with a trunk that it shared with the critic. */
export function actorCritic(
  weights: Weights,
  { actionSpace, options, activation }: Settings,
): Layout {
  const dense = [
    ...weights.sequence("mlp_extractor.shared_net"),
    ...weights.sequence("mlp_extractor.policy_net"),
    weights.dense("action_net"),
  ];
  if (!isContinuous(actionSpace)) {
    const units = actionUnitsOf(actionSpace);
    // A Bernoulli's logit z is the pair (0, z).
    const isBinary =
      actionSpace.kind === "box" && 2 * dense[dense.length - 1].bias.length === units;
    const logits = isBinary ? pooled(dense, units, (i) => (i % 2 ? [(i - 1) / 2] : [])) : dense;
    return { layers: mlpOf(logits, activation), head: "logits", scalesActions: false };
  }
  const scalesActions = Boolean(field(options, "squash_output"));
  const { shape, values } = weights.take("log_std");
  if (shape.length === 1)
    return { layers: mlpOf(dense, activation), head: "mean", logStd: values, scalesActions };
  // gSDE's deviation is a matrix applied to the last hidden layer, which no head of ours describes.
  const layers = mlpOf(dense, activation, scalesActions ? "tanh" : "identity");
  return { layers, head: "action", scalesActions };
}

export function maskableActor(weights: Weights, settings: Settings): Layout {
  return { ...actorCritic(weights, settings), masked: true };
}

export function recurrentActor(weights: Weights, settings: Settings): Layout {
  const layout = actorCritic(weights, settings);
  return { ...layout, layers: [...weights.lstm("lstm_actor"), ...layout.layers] };
}

export function valueNetwork(weights: Weights, { activation }: Settings): ImportedCritic {
  const dense = [
    ...weights.sequence("mlp_extractor.shared_net"),
    ...weights.sequence("mlp_extractor.value_net"),
    weights.dense("value_net"),
  ];
  return { of: "states", layers: mlpOf(dense, activation) };
}

/** It has an LSTM of its own, or a linear layer in its place, or shares the actor's. */
export function recurrentCritic(weights: Weights, settings: Settings): ImportedCritic {
  const first = weights.has("critic.weight")
    ? mlpOf([weights.dense("critic")], "identity")
    : weights.lstm(field(settings.options, "shared_lstm") ? "lstm_actor" : "lstm_critic");
  return { of: "states", layers: [...first, ...valueNetwork(weights, settings).layers] };
}

/** TQC's gives quantiles, whose mean is the value. */
export function firstQNetwork(weights: Weights, settings: Settings): ImportedCritic {
  const { hidden, next } = trunkOf(weights, "critic.qf0", settings, true);
  return {
    of: "actions",
    layers: [...hidden, ...mlpOf(meanOfQuantiles([weights.dense(next)], 1), "identity")],
  };
}

export function qNetwork(weights: Weights, { activation }: Settings): Layout {
  const layers = mlpOf(weights.layers("q_net.q_net"), activation);
  return { layers, head: "values", scalesActions: false };
}

export function quantileNetwork(weights: Weights, { actionSpace, activation }: Settings): Layout {
  const dense = meanOfQuantiles(
    weights.layers("quantile_net.quantile_net"),
    actionUnitsOf(actionSpace),
  );
  return { layers: mlpOf(dense, activation), head: "values", scalesActions: false };
}

/** The last layer's outputs are [quantiles, actions]. */
function meanOfQuantiles(layers: readonly Dense[], actions: number): Dense[] {
  return pooled(layers, actions, (action, outputs) =>
    Array.from({ length: Math.ceil(outputs / actions) }, (_, i) => i * actions + action),
  );
}

export function softActor(weights: Weights, settings: Settings): Layout {
  const { hidden } = trunkOf(weights, "actor.latent_pi", settings, false);
  if (!weights.has("actor.log_std")) {
    const last = joined(weights.dense("actor.mu"), weights.dense("actor.log_std"));
    return {
      layers: [...hidden, ...mlpOf([last], "identity")],
      head: "squashed",
      scalesActions: true,
    };
  }
  // With gSDE the mean is clipped to ±c before tanh, which is to clip it to ±tanh c after.
  weights.take("actor.log_std");
  const layers = [...hidden, ...mlpOf(weights.layers("actor.mu"), "identity", "tanh")];
  const high = Math.tanh(numberOf(field(settings.options, "clip_mean") ?? DEFAULT_CLIP_MEAN));
  if (high > 0) layers.push({ spec: { kind: "clamp", low: -high, high }, weights: {} });
  return { layers, head: "action", scalesActions: true };
}

/**
 * The hidden layers of a `Sequential`, in which CrossQ has a batch renormalisation before each linear one.
 *
 * @param hasOutput - Whether its last linear layer is not hidden, and is left as `next`.
 */
function trunkOf(
  weights: Weights,
  module: string,
  { options, activation }: Settings,
  hasOutput: boolean,
): { hidden: ImportedLayer[]; next: string } {
  const epsilon = numberOf(field(options, "batch_norm_eps") ?? DEFAULT_RENORM_EPSILON);
  const hidden: ImportedLayer[] = [];
  const has = (i: number, name: string): boolean => weights.has(`${module}.${i}.${name}`);
  for (let i = 0; ; i += 2) {
    if (has(i, "ra_mean")) hidden.push(renormalisation(weights, `${module}.${i++}`, epsilon));
    const isLast = !(has(i + 2, "weight") || has(i + 2, "ra_mean"));
    if (!has(i, "weight") || (hasOutput && isLast)) return { hidden, next: `${module}.${i}` };
    hidden.push(...mlpOf([weights.dense(`${module}.${i}`)], activation, activation));
  }
}

function renormalisation(weights: Weights, module: string, epsilon: number): ImportedLayer {
  const [mean, variance, gain, bias] = ["ra_mean", "ra_var", "scale", "bias", "steps"].map(
    (name) => weights.take(`${module}.${name}`).values,
  );
  const slopes = gain.map((value, i) => value / Math.sqrt(variance[i] + epsilon));
  return scale(
    slopes,
    bias.map((value, i) => value - slopes[i] * mean[i]),
  );
}

export function deterministicActor(weights: Weights, { activation }: Settings): Layout {
  const layers = mlpOf(weights.layers("actor.mu"), activation, "tanh");
  return { layers, head: "action", scalesActions: true };
}

export function randomSearch(
  squashesByDefault: boolean,
): (weights: Weights, settings: Settings) => Layout {
  return (weights, { actionSpace, options, activation }) => {
    const continuous = isContinuous(actionSpace);
    const squashes = continuous && Boolean(field(options, "squash_output") ?? squashesByDefault);
    return {
      layers: mlpOf(weights.layers("action_net"), activation, squashes ? "tanh" : "identity"),
      head: continuous ? "action" : "values",
      scalesActions: squashes,
    };
  };
}
