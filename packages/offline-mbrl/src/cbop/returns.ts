import type { SacAgent } from "@ballast-rl/agents/seams";
import type { Random } from "@ballast-rl/core-mdp";
import { stack, type Tensor } from "@ballast-rl/nn";
import type { WorldModel } from "../dynamics/world.js";

export interface Expansion {
  /** [horizons, critics, particles, batch]. */
  readonly returns: Tensor;
  /** [horizons, batch]: 1 while every particle is alive. */
  readonly usable: Tensor;
}

/** R_h = Σ_{t<h} γᵗ r_t + γʰ Q̄(s_h, a_h) for h = 0 … H, from one rollout in each member (Algorithm 2). */
export function expandedReturns(
  { actor, critics, policyAt }: SacAgent,
  world: WorldModel,
  start: { readonly observations: Tensor; readonly actions: Tensor },
  { horizon, discount }: { readonly horizon: number; readonly discount: number },
  random: Random,
): Expansion {
  const shape = [world.members, start.observations.shape[0]];
  const first = critics.targetValues(actor.features(start.observations), start.actions);
  const returns = [first.unsqueeze(1).broadcastTo([first.shape[0], ...shape])];
  const usable = [actor.nn.ones([shape[1]])];
  let { observations, actions } = start;
  let [earned, alive] = [actor.nn.zeros(shape), actor.nn.ones(shape)];
  for (let step = 0; step < horizon; step++) {
    const outcome = world.outcomeOf(world.draw(world.predict(observations, actions), random));
    earned = earned.add(outcome.rewards.mul(alive).mul(discount ** step));
    alive = alive.mul(outcome.continues);
    observations = outcome.nextObservations;
    const features = actor.features(observations);
    actions = policyAt(features).sample(random);
    const discounts = alive.mul(discount ** (step + 1));
    returns.push(critics.targetValues(features, actions).mul(discounts).add(earned));
    usable.push(alive.min(0));
  }
  return { returns: stack(returns), usable: stack(usable) };
}
