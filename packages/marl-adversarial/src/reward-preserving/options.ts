import { type Seeded, sacOptions, widths } from "@ballast-rl/agents/seams";
import { is, type OptionsOf, option } from "@ballast-rl/core-mdp/options";
import { directionOption } from "./directions.js";

export const magnitudeOptions = {
  alpha: option(
    is.share,
    0.6,
    "Share α of the gap between the worst-case and the nominal value that attacks preserve.",
  ),
  radius: option(is.nonNegative, 0.3, "Worst-case magnitude η_B, in ℓ2 norm for observations."),
  overshoot: option(
    is.numberThat("1 or more", (n) => n >= 1 && n < Infinity),
    5 / 3,
    "Magnitudes are clipped at this multiple of the radius, which is η_B+ over η_B.",
  ),
  tail: option(
    is.openShare,
    0.01,
    "Probability of drawing a magnitude above η*, the largest that preserves alpha.",
  ),
  direction: directionOption,
  calibrationSteps: option(
    is.wholeFromZero,
    10_000,
    "Steps with uniform magnitudes before they adapt, which teach the magnitude critics their whole range.",
  ),
  criticHidden: option(widths, [64, 64], "Widths of the magnitude critics' hidden layers."),
  criticBatchSize: option(is.positiveWhole, 128, "Minibatch size of the magnitude critics."),
  criticEvery: option(is.positiveWhole, 8, "Steps between updates of the magnitude critics."),
};

export const rewardPreservingOptions = {
  ...sacOptions,
  ...magnitudeOptions,
  pretrainSteps: option(
    is.wholeFromZero,
    0,
    "Steps of plain SAC before any attack. The method's preset makes it the steps of SAC's preset, or half of a shorter run.",
  ),
  target: option(
    is.oneOf(["observations", "dynamics"]),
    "observations",
    "What is attacked: observations, or dynamics, where a magnitude of 1 moves each physical parameter by half of its range.",
  ),
  magnitude: option(
    is.oneOf(["adaptive", "constant", "uniform", "none"]),
    "adaptive",
    "How magnitudes are chosen: adaptive, or a baseline that takes the whole radius (constant), a random share of it (uniform), or none.",
  ),
};

/** How the size of each attack is learned. */
export type MagnitudeOptions = OptionsOf<typeof magnitudeOptions>;
export type RewardPreservingOptions = OptionsOf<typeof rewardPreservingOptions> & Seeded;

/** What the attacker reads of those. */
export type AttackSettings = Required<
  MagnitudeOptions &
    Pick<RewardPreservingOptions, "discount" | "random" | "pretrainSteps" | "target" | "magnitude">
>;
