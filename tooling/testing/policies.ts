// Policies with weights of a test's choosing, and environments to play them in.
import { policyOf } from "@ballast-rl/agents";
import { Actor, criticFor, mlpLayers } from "@ballast-rl/agents/seams";
import { box, discrete, Random } from "@ballast-rl/core-mdp";
import { createRuntime } from "@ballast-rl/nn";

export const nn = await createRuntime();
export const cube = (size, limit = Infinity) =>
  box(Array(size).fill(-limit), Array(size).fill(limit));

/** One linear layer. `weight` is [inputs][outputs]. */
export function linearPolicy(weight, head, { bias, normalizer, logStd } = {}) {
  const outputs = weight[0].length;
  const actionSpace =
    head === "values" || head === "logits" ? discrete(outputs) : cube(outputs, 100);
  const spec = {
    observationSpace: cube(weight.length),
    actionSpace,
    layers: mlpLayers([], "tanh", outputs),
    head,
    scalesActions: false,
  };
  const actor = new Actor(nn, spec, normalizer);
  actor.parameters["0.weight"].assign(weight);
  actor.parameters["0.bias"].assign(bias ?? Array(outputs).fill(0));
  if (logStd) actor.parameters.logStd.assign(logStd);
  return policyOf(actor);
}

/** Random weights on three observations, with three discrete actions or two continuous ones. */
export function randomPolicy(head, { seed = 1, first = [], critic, activation = "tanh" } = {}) {
  const isDiscrete = head === "values" || head === "logits";
  const outputs = isDiscrete ? 3 : head === "squashed" ? 4 : 2;
  const layers = [...first, ...mlpLayers([16, 16], activation, outputs)];
  const spec = {
    observationSpace: cube(3),
    actionSpace: isDiscrete ? discrete(3) : cube(2, 2),
    layers,
    head,
    scalesActions: !isDiscrete,
  };
  const normalizer = { mean: Float64Array.of(1, 0, -1), std: Float64Array.of(0.2, 1, 5), clip: 10 };
  const random = new Random(seed);
  const actor = new Actor(nn, spec, normalizer, { random });
  const criticLayers = [...(critic === "states" ? first : []), ...mlpLayers([8], "tanh", 1)];
  return policyOf(actor, { critic: critic && criticFor(actor, critic, criticLayers, { random }) });
}

/** Episodes of a fixed length, whose observations are drawn afresh whatever the policy does. */
export function envFor(policy, random, { length = 5, draw, pay = () => 0, mask } = {}) {
  const { observationSpace, actionSpace } = policy.actor.spec;
  const { mean, std } = policy.actor.normalizer ?? {};
  const observe =
    draw ?? (() => observationSpace.low.map((_, i) => random.normal(mean?.[i], std?.[i])));
  let [steps, observation] = [0, []];
  return {
    observationSpace,
    actionSpace,
    random,
    ...(mask && { actionMask: () => Uint8Array.from(mask) }),
    reset() {
      [steps, observation] = [0, observe(random)];
      return observation;
    },
    step(action) {
      const reward = pay(action, observation);
      observation = observe(random);
      return { observation, reward, terminated: ++steps === length, truncated: false };
    },
    state: {
      get: () => Float64Array.of(steps, ...observation),
      set(values) {
        [steps, ...observation] = values;
      },
    },
  };
}

export const lanesFor = (policy, count, options, seed = 1) =>
  Array.from({ length: count }, (_, i) => envFor(policy, new Random(seed).split(i), options));
