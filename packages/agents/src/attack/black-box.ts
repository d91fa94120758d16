import { Random } from "@ballast-rl/core-mdp";
import type { Tensor } from "@ballast-rl/nn";
import { Actor } from "../policy/actor.js";
import { type NeuralPolicy, policyOf } from "../policy/policy.js";
import { widthOf } from "../policy/spec.js";
import type { Attack } from "./attack.js";

/** Lets an attack try one step against a stand-in, to see whether it asks more than a black box can tell. */
export function obstacleInBlackBox(attack: Attack, { actor }: NeuralPolicy): string | undefined {
  const { nn, spec, network } = actor;
  const [layer] = spec.layers;
  if (layer.kind !== "opaque") return undefined;
  const asked = { gradient: false, action: false };
  function step(x: Tensor, state: Tensor): { output: Tensor; state: Tensor } {
    asked.action = true;
    asked.gradient ||= x.isDifferentiated;
    // It depends on x, since a gradient of nothing is an error.
    const nothing = x.sum(-1, { keepDims: true }).mul(0);
    return { output: nothing.add(nn.zeros([network.outputs])), state };
  }
  const policy = policyOf(new Actor(nn, { ...spec, layers: [{ ...layer, step }] }));
  const width = widthOf(spec.observationSpace);
  nn.scope(() => {
    const [observations, scale, radii] = [nn.zeros([1, width]), nn.ones([width]), nn.ones([1, 1])];
    attack.perturb({ policy, observations, scale, radii }, new Random(0));
  });
  if (asked.gradient) return "needs a gradient, and a black box has none";
  return asked.action && network.stateSize > 0
    ? "must try out observations, which would disturb the black box's memory"
    : undefined;
}
