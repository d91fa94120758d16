import { type Seeded, sacOptions, widths } from "@ballast-rl/agents/seams";
import {
  nonNegative,
  numberThat,
  type OptionsOf,
  oneOf,
  option,
  positiveWhole,
  share,
  wholeFromZero,
} from "@ballast-rl/core-mdp/options";
import { DIRECTIONS } from "./directions.js";

export const magnitudeOptions = {
  alpha: option(
    share,
    0.6,
    "Share α of the gap between the worst-case and the nominal value that attacks preserve.",
  ),
  radius: option(
    nonNegative,
    0.3,
    "Magnitude η_B of the worst-case attack, which for observations is an ℓ2 norm.",
  ),
  overshoot: option(
    numberThat("1 or more", (n) => n >= 1 && n < Infinity),
    5 / 3,
    "Magnitudes are clipped at this multiple of the radius, which is η_B+ over η_B.",
  ),
  tail: option(
    numberThat("between 0 and 1", (n) => n > 0 && n < 1),
    0.01,
    "Probability of drawing a magnitude above η*, the largest that preserves alpha.",
  ),
  direction: option(
    oneOf(DIRECTIONS),
    "fgm-qac",
    "Direction of the attack: rua is random, fgm-c changes the action, and fgm-qac lowers the action's value.",
  ),
  calibrationSteps: option(
    wholeFromZero,
    10_000,
    "Steps with uniform magnitudes before they adapt, which teach the magnitude critics their whole range.",
  ),
  criticHidden: option(widths, [64, 64], "Widths of the magnitude critics' hidden layers."),
  criticBatchSize: option(positiveWhole, 128, "Minibatch size of the magnitude critics."),
  criticEvery: option(
    positiveWhole,
    8,
    "Environment steps between updates of the magnitude critics.",
  ),
};

export const rewardPreservingOptions = {
  ...sacOptions,
  ...magnitudeOptions,
  pretrainSteps: option(
    wholeFromZero,
    0,
    "Steps of plain SAC before any attack. The preset makes it the steps of SAC's preset, or half of a shorter run.",
  ),
  target: option(
    oneOf(["observations", "dynamics"]),
    "observations",
    "What is attacked: observations, or dynamics, where a magnitude of 1 moves each physical parameter by half of its range.",
  ),
  magnitude: option(
    oneOf(["adaptive", "constant", "uniform", "none"]),
    "adaptive",
    "How magnitudes are chosen: adaptive, or a baseline that takes the whole radius (constant), a random share of it (uniform), or none.",
  ),
};

/** How the size of each attack is learned. */
export type MagnitudeOptions = OptionsOf<typeof magnitudeOptions>;
export type RewardPreservingOptions = OptionsOf<typeof rewardPreservingOptions> & Seeded;
