import type { Seeded } from "@ballast-rl/agents/seams";
import { is, type OptionsOf, option } from "@ballast-rl/core-mdp/options";
import { edacOptions } from "../baselines/edac/edac.js";
import type { WorldOptions } from "../dynamics/world.js";
import { boundTargetsOption } from "../options.js";
import { decaying, presetBySize } from "../presets/by-size.js";
import { LARGE, SMALL } from "../presets/parts.js";

export const cbopOptions = {
  ...edacOptions,
  horizon: option(is.wholeFromZero, 10, "Length H of the rollout in each dynamics model."),
  caution: option(
    is.nonNegative,
    3,
    "Coefficient ψ of the lower confidence bound, in posterior standard deviations. Retune it with the horizon. At 0 the method is STEVE.",
  ),
  weighting: option(
    is.oneOf(["adaptive", "fixed", "quantile"]),
    "adaptive",
    "How the h-step returns are combined: adaptive, by their precision; fixed, by horizonDecay; or quantile, which is DiMVE.",
  ),
  horizonDecay: option(is.share, 1, "Decay λ of fixed weighting: the h-step return weighs λʰ."),
  level: option(is.positiveShare, 0.35, "Quantile of the returns under quantile weighting."),
  boundTargets: boundTargetsOption,
  cloningSteps: option(is.wholeFromZero, 2000, "Initial gradient steps of behaviour cloning."),
  evaluationSteps: option(
    is.wholeFromZero,
    5000,
    "Gradient steps after cloning that fit the critics to the clone. Untrained critics agree, and would be trusted.",
  ),
};

export type CbopOptions = OptionsOf<typeof cbopOptions> & Seeded & WorldOptions;

export const cbopPreset = presetBySize<CbopOptions>({
  small: decaying(7500, {
    ...SMALL.actorCritic,
    ...SMALL.model,
    critics: 5,
    horizon: 5,
    caution: 1,
    cloningSteps: 500,
    evaluationSteps: 1000,
  }),
  large: decaying(120_000, {
    ...LARGE.actorCritic,
    ...LARGE.model,
    hidden: [64, 64],
    batchSize: 64,
    learningRate: 1e-3,
    targetRate: 0.02,
    tuneTemperature: false,
    critics: 5,
    diversity: 10,
    horizon: 5,
    cloningSteps: 2000,
    evaluationSteps: 6000,
  }),
  paper: {
    steps: 1_000_000,
    options: {
      hidden: [256, 256, 256],
      actorLearningRate: 3e-4,
      critics: 50,
      cloningSteps: 20_000,
      evaluationSteps: 100_000,
      modelMembers: 30,
      modelElites: 20,
    },
  },
});
