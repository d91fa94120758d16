import type { Actor } from "@ballast-rl/agents";
import type { Tensor } from "@ballast-rl/nn";

/** Discrete or multi-discrete actions as one-hot [batch, factors, the widest], to go with `choices.byFactor`. */
export function chosenByFactor(actor: Actor, actions: Tensor): Tensor {
  const choices = actor.choices as NonNullable<Actor["choices"]>;
  const positions = choices.factors.length > 1 ? actions : choices.indexOf(actions).unsqueeze(-1);
  return actor.nn.oneHot(positions, Math.max(...choices.factors));
}
