/** What a deceived policy's action is worth in the true state. */
import { type Critic, type NeuralPolicy, outputAt, type Scene } from "@ballast-rl/agents";
import { actionValues } from "@ballast-rl/agents/seams";
import { Categorical, stack, type Tensor } from "@ballast-rl/nn";

export function valuesActions({ actor }: NeuralPolicy, critic: Critic | undefined): boolean {
  return critic ? critic.of === "actions" : actor.spec.head === "values";
}

/**
 * Q(s, π(ŝ)) for each row, given the actor's output at ŝ. Without a critic, the actor's own outputs are Q.
 *
 * @param discrete - A `soft` choice weighs the actions by their softmax, and so has a gradient.
 */
export function worthIn(
  scene: Scene,
  critic: Critic | undefined,
  discrete: "soft" | "greedy",
): (output: Tensor) => Tensor {
  const { policy, observations, masks } = scene;
  const { actor } = policy;
  const space = actor.spec.actionSpace;
  const features = actor.features(observations);
  const valuesOf = (actions: Tensor): Tensor => actionValues(critic as Critic, features, actions);
  if (space.kind === "box")
    return (output) => valuesOf(actor.fromEnvironment(actor.toEnvironment(actor.greedy(output))));
  const columnOf = (action: number): Tensor =>
    valuesOf(actor.nn.oneHot(Array(features.shape[0]).fill(action), space.size));
  const values = critic ? stack([...Array(space.size).keys()].map(columnOf), -1) : outputAt(scene);
  if (discrete === "greedy") return (output) => values.pick(actor.greedy(output, masks));
  // Measured from the action taken, so that rounding in its probability near 1 adds nothing.
  const gains = values.sub(values.pick(actor.greedy(outputAt(scene), masks)).unsqueeze(-1));
  return (output) => new Categorical(output, masks).probabilities().mul(gains).sum(-1);
}
