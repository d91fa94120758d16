import type { NeuralLearner } from "@ballast-rl/agents";
import {
  type Batch,
  type OffPolicySeams,
  type SacAgent,
  type Seeded,
  settingsOf,
} from "@ballast-rl/agents/seams";
import { is, type OptionsOf, option, type SettingsOf } from "@ballast-rl/core-mdp/options";
import { concat, type Layer, type Runtime, type Tensor } from "@ballast-rl/nn";
import type { Dataset } from "../../data/dataset.js";
import { Transitions } from "../../data/transitions.js";
import { offlineSac, requireContinuous } from "../../learner.js";
import { offlineSacOptions } from "../../options.js";
import { decaying, presetBySize } from "../../presets/by-size.js";
import { LARGE, SMALL } from "../../presets/parts.js";
import { replayLearner } from "../../replay.js";

export const edacOptions = {
  ...offlineSacOptions,
  critics: option(
    is.numberThat("a whole number of 2 or more", (n) => Number.isSafeInteger(n) && n >= 2),
    10,
    "Number of critics in the ensemble.",
  ),
  diversity: option(is.nonNegative, 1, "Weight η of the loss that diversifies action gradients."),
};

export type EdacOptions = OptionsOf<typeof edacOptions> & Seeded;

export const edacPreset = presetBySize<EdacOptions>({
  small: decaying(10_000, { ...SMALL.actorCritic, critics: 5 }),
  large: decaying(100_000, { ...LARGE.actorCritic, critics: 5 }),
  paper: {
    steps: 3_000_000,
    options: { hidden: [256, 256, 256], actorLearningRate: 3e-4, critics: 50 },
  },
});

/** An and others, "Uncertainty-Based Offline Reinforcement Learning with Diversified Q-Ensemble". */
export function edac(nn: Runtime, data: Dataset, options: EdacOptions): NeuralLearner {
  const settings = settingsOf(edacOptions, options, edacPreset({ data }).options);
  const transitions = new Transitions(data);
  requireContinuous("EDAC", data);
  return replayLearner(transitions, edacAgent(nn, data, settings), settings);
}

export function edacAgent(
  nn: Runtime,
  data: Dataset,
  settings: SettingsOf<typeof edacOptions> & Seeded,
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
  const seams = { critics, target, criticPenalty: applies ? criticPenalty : undefined };
  const agent: SacAgent = offlineSac(nn, data, settings, seams);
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
