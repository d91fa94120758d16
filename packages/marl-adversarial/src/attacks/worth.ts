/** What a deceived policy's action is worth in the true state. */
import {
  type Actor,
  type Critic,
  type NeuralPolicy,
  outputAt,
  type Scene,
} from "@ballast-rl/agents";
import { actionValues, unitsOf } from "@ballast-rl/agents/seams";
import { choicesOf } from "@ballast-rl/core-mdp";
import { Categorical, concat, stack, type Tensor } from "@ballast-rl/nn";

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
  const { choices } = actor;
  const features = actor.features(observations);
  const valuesOf = (actions: Tensor): Tensor => actionValues(critic as Critic, features, actions);
  if (!choices)
    return (output) => valuesOf(actor.fromEnvironment(actor.toEnvironment(actor.greedy(output))));
  const space = actor.spec.actionSpace;
  if (critic && space.kind === "box") return multiDiscreteWorth(scene, valuesOf, discrete);
  const size = unitsOf(space);
  const columnOf = (action: number): Tensor =>
    valuesOf(actor.nn.oneHot(Array(features.shape[0]).fill(action), size));
  const values = critic ? stack([...Array(size).keys()].map(columnOf), -1) : outputAt(scene);
  const worthOf = (output: Tensor): Tensor =>
    values.pick(choices.indexOf(actor.greedy(output, masks)));
  if (discrete === "greedy") return worthOf;
  // Measured from the action taken, so that rounding in its probability near 1 adds nothing.
  const gains = values.sub(worthOf(outputAt(scene)).unsqueeze(-1));
  return (output) =>
    (choices.distribution(output, masks) as Categorical).probabilities().mul(gains).sum(-1);
}

/** There are too many joint actions to value each, so a soft choice gives the critic each option's probability. */
function multiDiscreteWorth(
  { policy: { actor }, masks }: Scene,
  valuesOf: (actions: Tensor) => Tensor,
  discrete: "soft" | "greedy",
): (output: Tensor) => Tensor {
  const choices = actor.choices as NonNullable<Actor["choices"]>;
  if (discrete === "greedy")
    return (output) => valuesOf(choices.oneHot(actor.greedy(output, masks)));
  const sizes = choicesOf(actor.spec.actionSpace) as number[];
  if (actor.spec.head === "logits") {
    const available = masks?.split(sizes);
    const sharesOf = (logits: Tensor, i: number): Tensor =>
      new Categorical(logits, available?.[i]).probabilities();
    return (output) => valuesOf(concat(output.split(sizes).map(sharesOf), -1));
  }
  const joint = [...Array(choices.factors[0]).keys()].map((index) => [index]);
  const options = choices.oneHot(choices.actionsOf(actor.nn.tensor(joint)));
  return (output) =>
    valuesOf((choices.distribution(output, masks) as Categorical).probabilities().matmul(options));
}
