import type { NeuralPolicy } from "@ballast-rl/agents";
import type { Seeded } from "@ballast-rl/agents/seams";
import { is, type OptionsOf, option } from "@ballast-rl/core-mdp/options";
import type { Dataset } from "../data/dataset.js";
import { drawFrom } from "../data/transitions.js";
import { WorldModel, type WorldOptions, worldSettings } from "../dynamics/world.js";
import { requireContinuous } from "../learner.js";
import { offlineOptions, signalOption } from "../options.js";
import { ownActions, repeat, transitionsFor } from "./policy-actions.js";

const modelValueOptions = {
  discount: offlineOptions.discount,
  episodes: option(is.positiveWhole, 100, "Number of episodes in each dynamics model."),
  signal: signalOption,
};

export type ModelValueOptions = OptionsOf<typeof modelValueOptions> & Seeded & WorldOptions;

/** An episode is cut once this share of the discounted horizon is left. */
const NEGLIGIBLE_SHARE = 1e-3;

/**
 * A policy's discounted value at the logged start states, by playing it in each member of a model.
 * It has no guarantee, and a policy that was trained in the model may have found its errors.
 *
 * @example
 * const worst = Math.min(...(await modelValues(learner.policy(), data, { dynamics, random })));
 */
export async function modelValues(
  policy: NeuralPolicy,
  data: Dataset,
  options: ModelValueOptions,
): Promise<number[]> {
  const settings = worldSettings(modelValueOptions, options);
  const { discount, episodes } = settings;
  const transitions = transitionsFor(policy, data);
  requireContinuous("A dynamics model", data);
  const world = new WorldModel(transitions, policy.actor, settings);
  const { nn } = policy.actor;
  const random = settings.random.split("model values");
  const starts = drawFrom(transitions.starts, episodes, random);
  const shape = [world.members, episodes, world.dynamics.layout.observations];
  const totals = new Float64Array(world.members);
  const alive = new Uint8Array(world.members * episodes).fill(1);
  let observations = nn.scope(() =>
    transitions.observationsAt(nn, starts).broadcastTo(shape).toArray(),
  );

  function play(step: number): void {
    if (!alive.includes(1)) return;
    const current = nn.tensor(observations, shape);
    const predicted = world.predict(current, ownActions(policy, current, random));
    const outcome = world.outcomeOf(world.draw(predicted, random));
    const [rewards, continues] = [outcome.rewards.toArray(), outcome.continues.toArray()];
    for (const [row, isAlive] of alive.entries()) {
      if (isAlive) totals[Math.floor(row / episodes)] += discount ** step * rewards[row];
      alive[row] &= continues[row];
    }
    observations = outcome.nextObservations.toArray();
  }

  const horizon = Math.max(1, Math.ceil(Math.log(NEGLIGIBLE_SHARE) / Math.log(discount)));
  await repeat(nn, play, { steps: horizon, signal: options.signal });
  return Array.from(totals, (total) => (transitions.rewardScale * total) / episodes);
}
