import type { SettingsOf } from "@ballast-rl/core-mdp/options";
import type { Tensor } from "@ballast-rl/nn";
import { summariseColumns } from "../data/columns.js";
import type { Transitions } from "../data/transitions.js";
import type { WorldModel } from "../dynamics/world.js";
import type { morelOptions } from "./options.js";

const BLOCK_ROWS = 1024;

/** maxᵢⱼ ‖fᵢ − fⱼ‖ (Equation 3), for predictions of [members, batch, width]. */
export function largestGap(predictions: Tensor): Tensor {
  return predictions.unsqueeze(0).sub(predictions.unsqueeze(1)).norm(-1).max([0, 1]);
}

/** Of the next observation, in deviations of the logged ones, so that no entry's units decide it. */
export function disagreement(world: WorldModel, means: Tensor): Tensor {
  return largestGap(world.parts(means.div(world.spread))[0]);
}

/** The disagreement beyond which a pair is unknown (Appendices C.5 and C.7). */
export function thresholdOf(
  world: WorldModel,
  transitions: Transitions,
  { detector, threshold }: SettingsOf<typeof morelOptions>,
): number {
  if (detector === "none") return Infinity;
  const { nn } = world.dynamics;
  const steps = transitions.usable;
  const gaps = new Float32Array(steps.length);
  for (let from = 0; from < steps.length; from += BLOCK_ROWS) {
    nn.scope(() => {
      const block = steps.subarray(from, from + BLOCK_ROWS);
      const { observations, actions } = transitions.batch(nn, block);
      gaps.set(disagreement(world, world.predict(observations, actions).mean).toArray(), from);
    });
  }
  const [{ high, mean, std }] = summariseColumns(gaps, 1);
  return detector === "maximum" ? threshold * high : mean + threshold * std;
}
