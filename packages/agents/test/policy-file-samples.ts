/** Policies of every head and every kind of layer, for the tests of each format. */
import {
  box,
  discrete,
  episodeActor,
  multiDiscrete,
  Random,
  sampleSpace,
} from "@ballast-rl/core-mdp";
import { Actor } from "../src/policy/actor.js";
import { policyOf } from "../src/policy/policy.js";

const VECTORS = box([98, 98, 98], [102, 102, 102]);
const FORCES = box([0, -3], [10, 0.5]);
const CHOICES = multiDiscrete([3, 2]);
const linear = (outputs, activation = "identity") => ({ kind: "linear", outputs, activation });
const layerNorm = { kind: "layer-norm", epsilon: 0.01, activation: "tanh" };
const lstm = { kind: "lstm", outputs: 5 };

export const SAMPLES = {
  values: { head: "values", layers: [linear(8, "relu"), linear(4)] },
  logits: { head: "logits", layers: [linear(8, "tanh"), linear(4)] },
  action: { head: "action", layers: [linear(8, "elu"), linear(2, "tanh")], scalesActions: true },
  mean: { head: "mean", layers: [linear(8, "silu"), linear(2)] },
  squashed: { head: "squashed", layers: [linear(8, "softplus"), linear(4)], scalesActions: true },
  softplus: { head: "softplus", layers: [linear(8), layerNorm, linear(4)], scalesActions: true },
  elementwise: {
    head: "action",
    actionSpace: box([-Infinity, 0], [Infinity, Infinity]),
    layers: [
      { kind: "scale", activation: "sigmoid" },
      { kind: "clamp", low: 0.2, high: Infinity },
      linear(2),
    ],
  },
  cells: { head: "logits", observationSpace: discrete(9), layers: [linear(4)] },
  recurrent: { head: "mean", layers: [linear(6, "tanh"), lstm, linear(2)], scalesActions: true },
  team: {
    head: "values",
    team: 2,
    layers: [linear(6, "tanh"), { kind: "gru", outputs: 5 }, linear(4)],
  },
  masked: { head: "logits", masked: true, layers: [linear(8, "tanh"), linear(4)] },
  frames: { head: "values", layers: [{ kind: "frames", count: 3 }, linear(4)] },
  choices: { head: "logits", masked: true, actionSpace: CHOICES, layers: [linear(5)] },
  "joint-choices": { head: "values", masked: true, actionSpace: CHOICES, layers: [linear(6)] },
  memories: {
    head: "action",
    layers: [
      { kind: "time", horizon: 20, at: 1 },
      { kind: "frames", count: 3, start: "zeros" },
      lstm,
      { kind: "gru", outputs: 2 },
    ],
  },
  "recurrent-cells": { head: "logits", observationSpace: discrete(9), layers: [lstm, linear(4)] },
};

export function samplePolicy(nn, name, options = {}) {
  const { head, layers } = SAMPLES[name];
  const spec = {
    observationSpace: VECTORS,
    actionSpace: head === "values" || head === "logits" ? discrete(4) : FORCES,
    layers,
    head,
    scalesActions: false,
    ...SAMPLES[name],
  };
  const normalizer =
    spec.observationSpace.kind === "box"
      ? { mean: Float64Array.of(100.1, 99.9, 100), std: Float64Array.of(0.7, 1, 2), clip: 1.5 }
      : undefined;
  const actor = new Actor(nn, spec, normalizer);
  const random = new Random(3);
  for (const variable of Object.values(actor.parameters)) {
    const scale = variable.rank === 2 ? 0.8 : 0.3;
    variable.assign(variable.toArray().map(() => scale * random.normal()));
  }
  return policyOf(actor, { about: { method: name }, ...options });
}

export function observationsFor(policy, count, seed = 1) {
  const random = new Random(seed);
  return Array.from({ length: count }, () => {
    const observation = sampleSpace(policy.actor.spec.observationSpace, random);
    return typeof observation === "number" ? observation : Array.from(observation, Math.fround);
  });
}

/** The first action is never available, and nor is any of a second choice. */
export function maskFor({ actor: { spec } }) {
  if (!spec.team && !spec.masked) return undefined;
  return spec.actionSpace.integer ? Uint8Array.of(0, 1, 1, 0, 0) : Uint8Array.of(0, 1, 1, 1);
}

/** The actions of one episode. */
export function actionsOf(policy, observations) {
  const act = episodeActor(policy, new Random(2));
  return observations.map((observation) => act(observation, maskFor(policy)));
}

/** The largest difference between two lists of actions, which is NaN if their sizes differ. */
export function gap(actions, others) {
  const [a, b] = [actions, others].map((list) => list.flat(Infinity));
  return a.length === b.length ? Math.max(...a.map((value, i) => Math.abs(value - b[i]))) : NaN;
}
