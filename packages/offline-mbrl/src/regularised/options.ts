import type { Seeded } from "@ballast-rl/agents/seams";
import { is, type OptionsOf, option, withDefault } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import type { WorldOptions } from "../dynamics/world.js";
import { sampledOptions } from "../model-based/options.js";
import { offlineOptions, offlineSacOptions } from "../options.js";
import { decaying, type PresetOptions, type PresetSize, presetBySize } from "../presets/by-size.js";
import { LARGE, SHORT_HORIZON, SMALL } from "../presets/parts.js";

/** Half of each minibatch is logged, and half is the latest step of as many long rollouts. */
export const regularizedOptions = {
  ...offlineOptions,
  actorLearningRate: offlineSacOptions.actorLearningRate,
  temperature: option(
    v.union([is.positive, v.literal("adaptive")], "a positive number, or adaptive"),
    "adaptive",
    "Weight α of the KL divergence from the reference policy, in units of the rewards' root mean square. The default, adaptive, is a fifth of the gap between a state's best Q and the reference's mean.",
  ),
  referenceRate: option(
    is.share,
    0.001,
    "Polyak coefficient of the reference policy. Between 20 and 40 divided by the number of steps suits.",
  ),
  drawn: option(
    is.positiveWhole,
    10,
    "Number N of dynamics models drawn at each step, or all of them if there are fewer.",
  ),
  successors: withDefault(sampledOptions.successors, 2),
  candidates: option(
    is.numberThat("a positive even number", (n) => n > 0 && n % 2 === 0),
    10,
    "Number of actions sampled at each state, half from the policy and half from the reference.",
  ),
  rolloutLength: option(is.positiveWhole, 1000, "Steps after which a model rollout restarts."),
};

export type RegularizedOptions = OptionsOf<typeof regularizedOptions> & Seeded & WorldOptions;

const SAMPLING = { candidates: 6, successors: 1, rolloutLength: 100 };
const PAPER = {
  actorLearningRate: 3e-5,
  referenceRate: 1e-5,
  successors: 10,
  candidates: 20,
  modelMembers: 100,
  modelElites: 100,
  modelHidden: [256, 256, 256, 256],
  modelLearningRate: 1e-4,
  modelMaxEpochs: 1000,
};

/** The presets of KL-regularised policy iteration, with a method's own changes. */
export function regularizedPreset<Options extends RegularizedOptions>({
  small,
  large,
  paper,
}: Partial<Record<PresetSize, Partial<PresetOptions<Options>>>>): ReturnType<typeof presetBySize> {
  return presetBySize<RegularizedOptions>({
    small: decaying(5000, {
      ...SMALL.actorCritic,
      ...SMALL.model,
      ...SHORT_HORIZON,
      ...SAMPLING,
      referenceRate: 0.004,
      ...small,
    }),
    large: decaying(50_000, {
      ...LARGE.modelBased,
      ...LARGE.model,
      ...SAMPLING,
      referenceRate: 8e-4,
      drawn: 3,
      ...large,
    }),
    paper: { steps: 2_000_000, options: { ...PAPER, ...paper } },
  });
}
