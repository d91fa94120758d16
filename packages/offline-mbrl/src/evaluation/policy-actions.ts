/** What the estimates of a policy from a data set share. */

import { type NeuralPolicy, requireFit } from "@ballast-rl/agents";
import { InputError, type Random, type TrainOptions, train } from "@ballast-rl/core-mdp";
import type { Runtime, Tensor } from "@ballast-rl/nn";
import type { Dataset } from "../data/dataset.js";
import { Transitions } from "../data/transitions.js";

const MOST_ROWS = 10_000;

/** What the policy does when it is deployed, in its network's units. */
export function ownActions(
  { actor, randomized }: NeuralPolicy,
  observations: Tensor,
  random: Random,
): Tensor {
  const { output } = actor.network.forward(actor.features(observations));
  return randomized ? actor.distribution(output).sample(random) : actor.greedy(output);
}

/** The policy's own actions, scaled as `Transitions` scales the logged ones. */
export function actingFor(
  { actionSpace }: Dataset,
  policy: NeuralPolicy,
  random: Random,
): (observations: Tensor) => Tensor {
  const { actor } = policy;
  const { nn } = actor;
  return (observations) => {
    const actions = actor.toEnvironment(ownActions(policy, observations, random));
    if (actionSpace.kind === "discrete") return actions;
    const spans = actionSpace.high.map((high, i) => high - actionSpace.low[i]);
    const centres = nn.tensor(actionSpace.low.map((low, i) => low + spans[i] / 2));
    return actions.sub(centres).div(nn.tensor(spans.map((span) => span / 2 || 1)));
  };
}

export function transitionsFor(policy: NeuralPolicy, data: Dataset): Transitions {
  const transitions = new Transitions(data);
  if (policy.kind !== "stationary")
    throw new InputError("A policy with memory cannot be evaluated from single steps.");
  requireFit(
    data.origin.estimatedActions ? { ...policy, about: { actionBounds: "estimated" } } : policy,
    data,
  );
  return transitions;
}

/** At most `MOST_ROWS` of the steps, evenly spaced. */
export function thinned(steps: Int32Array): Int32Array {
  const stride = Math.ceil(steps.length / MOST_ROWS);
  return steps.filter((_, i) => i % stride === 0);
}

/** Runs a step so many times, each in a scope of its own, and yields to the event loop as training does. */
export function repeat(
  nn: Runtime,
  step: (done: number) => void,
  run: TrainOptions,
): Promise<void> {
  const loop = {
    steps: 0,
    advanceTo(goal: number): void {
      for (; this.steps < goal; this.steps++) nn.scope(() => step(this.steps));
    },
    metrics: () => ({}),
  };
  return train(loop, run);
}
