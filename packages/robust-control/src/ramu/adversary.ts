import type { MpoOptions } from "@ballast-rl/agents";
import { type Critics, mpoAgent } from "@ballast-rl/agents/seams";
import {
  type Checkpoint,
  checkpointOf,
  type Env,
  joinedState,
  type Settable,
} from "@ballast-rl/core-mdp";
import { type Runtime, type Tensor, where } from "@ballast-rl/nn";

/** A second player, who now and then takes the controls (Tessler, Efroni and Mannor's PR-MDP). */
export interface Adversary {
  /** Actions for [..., batch, width] features, of which each is replaced by the adversary's with probability `adversaryChance`. */
  intervene(features: Tensor, actions: Tensor): Tensor;
  update(features: Tensor, steps: number): void;
  readonly state: Settable<Checkpoint>;
}

const UPDATE_EVERY = 10;

/** An MPO actor that ascends the agent's own critic of costs. It sees the agent's features. */
export function adversaryOf(
  nn: Runtime,
  env: Env,
  costs: Critics,
  settings: Required<MpoOptions> & { readonly adversaryChance: number },
): Adversary {
  const random = settings.random.split("adversary");
  const counts = { updates: 0 };
  const targetRate = Math.min(1, UPDATE_EVERY * settings.targetRate);
  const own = { ...settings, random, normalizeObservations: false, targetRate };
  const player = mpoAgent(nn, env, own, {
    objective: (features, actions) => costs.targetValues(features, actions).squeeze(0),
  });
  return {
    intervene(features, actions) {
      const rows = features.rank > 1 ? features : features.unsqueeze(0);
      const draws = nn.uniform([rows.shape.at(-2) as number, 1], random);
      const turns = draws.less(settings.adversaryChance);
      const hostile = player.nextActions(rows);
      return where(turns, hostile, actions.reshape(hostile.shape)).reshape(actions.shape);
    },
    update(features, steps) {
      if (++counts.updates % UPDATE_EVERY === 0) player.improve(features, steps);
    },
    state: joinedState({ player: player.state, own: checkpointOf({}, counts, [random]) }),
  };
}
