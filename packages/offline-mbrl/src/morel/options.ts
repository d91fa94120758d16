import type { Seeded } from "@ballast-rl/agents/seams";
import { is, type OptionsOf, option, withDefault } from "@ballast-rl/core-mdp/options";
import type { WorldOptions } from "../dynamics/world.js";
import { offlineOptions } from "../options.js";
import { presetBySize } from "../presets/by-size.js";
import { LARGE, SHORT_HORIZON, SMALL } from "../presets/parts.js";

export const morelOptions = {
  discount: offlineOptions.discount,
  detector: option(
    is.oneOf(["maximum", "deviations", "none"]),
    "maximum",
    "Unit of the threshold: the data's maximum disagreement, or standard deviations above its mean. With none, the model is trusted.",
  ),
  threshold: option(is.nonNegative, 1, "Disagreement above which a state-action pair is unknown."),
  haltOffset: option(
    is.nonNegative,
    1,
    "How far the reward of HALT lies below both 0 and every logged reward, in units of the rewards' root mean square.",
  ),
  halt: option(
    is.oneOf(["absorbing", "once"]),
    "absorbing",
    "Whether HALT is absorbing, as in the theory, or pays once, as in the authors' code.",
  ),
  hidden: withDefault(offlineOptions.hidden, [32, 32]),
  paths: option(is.positiveWhole, 50, "Number of model rollouts for each natural gradient step."),
  horizon: option(is.positiveWhole, 400, "The most steps in a model rollout."),
  stepSize: option(
    is.positive,
    0.02,
    "Normalised step size δ, the squared length of a step under the Fisher metric.",
  ),
  damping: option(is.nonNegative, 1e-4, "Damping added to the diagonal of the Fisher matrix."),
  solverSteps: option(is.positiveWhole, 10, "Iterations of the conjugate gradient solver."),
  lambda: option(is.share, 0.97, "Parameter λ of generalised advantage estimation."),
  initialLogStd: option(
    is.finite,
    -0.25,
    "Initial log standard deviation of the policy, for actions from -1 to 1. It never falls below -2.",
  ),
  cloningSteps: option(is.wholeFromZero, 2000, "Initial gradient steps of behaviour cloning."),
};

/** A step of MOReL is one natural gradient step, on thousands of model transitions. */
export type MorelOptions = OptionsOf<typeof morelOptions> & Seeded & WorldOptions;

const DETERMINISTIC = { modelNoisy: false, modelMembers: 4, modelElites: 4 };

export const morelPreset = presetBySize<MorelOptions>({
  small: {
    steps: 100,
    options: {
      ...SMALL.model,
      ...DETERMINISTIC,
      ...SHORT_HORIZON,
      lambda: 0.9,
      horizon: 100,
      paths: 40,
      stepSize: 0.05,
    },
  },
  large: {
    steps: 500,
    options: {
      ...LARGE.model,
      ...DETERMINISTIC,
      modelMaxEpochs: 20,
      threshold: 3,
      horizon: 600,
      paths: 40,
      initialLogStd: -1,
    },
  },
  paper: {
    steps: 500,
    options: {
      ...DETERMINISTIC,
      modelHidden: [512, 512],
      modelLearningRate: 5e-4,
      modelMaxEpochs: 300,
      discount: 0.999,
      solverSteps: 25,
    },
  },
});
