import type { NeuralLearner } from "@ballast-rl/agents";
import {
  type Batch,
  type OffPolicySeams,
  type SacAgent,
  settingsOf,
} from "@ballast-rl/agents/seams";
import { nonNegative, numberThat, option } from "@ballast-rl/core-mdp/options";
import { concat, type Layer, type Runtime, type Tensor } from "@ballast-rl/nn";
import type { Dataset } from "../data/dataset.js";
import { Transitions } from "../data/transitions.js";
import { offlineSac, requireContinuous } from "../learner.js";
import { type OfflineSacOptions, offlineSacEntries } from "../options.js";
import { replaying } from "../replay.js";

export interface EdacOptions extends OfflineSacOptions {
  /** M. @defaultValue 10 */
  readonly critics?: number;
  /** η, the weight of the loss that keeps the critics' gradients apart. @defaultValue 1 */
  readonly diversity?: number;
}

export const edacEntries = {
  ...offlineSacEntries,
  critics: option(
    numberThat("a whole number of 2 or more", (n) => Number.isSafeInteger(n) && n >= 2),
    10,
    "how many critics there are",
  ),
  diversity: option(
    nonNegative,
    1,
    "the weight of the loss that keeps the critics' gradients apart",
  ),
};

/** An and others, "Uncertainty-Based Offline Reinforcement Learning with Diversified Q-Ensemble". */
export function edac(nn: Runtime, data: Dataset, options: EdacOptions): NeuralLearner {
  const settings = settingsOf(edacEntries, options);
  const transitions = new Transitions(data);
  requireContinuous("EDAC", data);
  return replaying(transitions, edacAgent(nn, data, settings), settings);
}

export function edacAgent(
  nn: Runtime,
  data: Dataset,
  settings: Required<EdacOptions>,
  target?: OffPolicySeams["target"],
): SacAgent {
  const { critics, diversity } = settings;
  // The squared errors are a mean over the critics, where the paper has a sum.
  const criticPenalty = ({ observations, actions }: Batch): Tensor =>
    alignment(nn, agent.critics.online, critics, agent.actor.features(observations), actions).mul(
      diversity / critics,
    );
  // With one dimension every cosine is ±1, and has no gradient.
  const applies = diversity > 0 && requireContinuous("EDAC", data) > 1;
  const agent = offlineSac(nn, data, settings, {
    critics,
    target,
    criticPenalty: applies ? criticPenalty : undefined,
  });
  return agent;
}

/** The batch's mean of Σ_{i≠j} cos(∇ₐQᵢ, ∇ₐQⱼ) / (M − 1). For unit vectors the sum is ‖Σ ĝᵢ‖² − Σ ‖ĝᵢ‖². */
export function alignment(
  nn: Runtime,
  ensemble: Layer,
  members: number,
  features: Tensor,
  actions: Tensor,
): Tensor {
  const [states, own] = [features, actions].map((part) =>
    part.broadcastTo([members, ...part.shape]),
  );
  const slopes = nn.grad(() => ensemble.forward(concat([states, own], -1)).sum(), own);
  const directions = slopes.div(slopes.norm(-1).add(1e-10).unsqueeze(-1));
  return directions
    .sum(0)
    .square()
    .sum(-1)
    .sub(directions.square().sum([0, 2]))
    .mean()
    .div(members - 1);
}
