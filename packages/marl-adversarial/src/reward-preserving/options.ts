import type { SacOptions } from "@ballast-rl/agents";
import { sacOptions, widths } from "@ballast-rl/agents/seams";
import {
  nonNegative,
  numberThat,
  oneOf,
  option,
  positiveWhole,
  share,
  wholeFromZero,
} from "@ballast-rl/core-mdp/options";
import { DIRECTIONS, type Direction } from "./directions.js";

/** How the size of each attack is learned. */
export interface MagnitudeOptions {
  /** The share of the gap between the worst-case and the nominal value that attacks leave. @defaultValue 0.6 */
  readonly alpha?: number;
  /** η_B: the ℓ2 magnitude of the worst case. @defaultValue 0.3 */
  readonly radius?: number;
  /** η_B+ over η_B: draws are clipped at this multiple of the radius. @defaultValue 5/3 */
  readonly overshoot?: number;
  /** The chance of a draw above the largest magnitude that preserves α. @defaultValue 0.01 */
  readonly tail?: number;
  /** @defaultValue "fgm-qac" */
  readonly direction?: Direction;
  /** Steps with uniform magnitudes first, which teach the critics their whole range. @defaultValue 10,000 */
  readonly calibrationSteps?: number;
  /** The magnitude critics' hidden layers. @defaultValue 64, 64 */
  readonly criticHidden?: readonly number[];
  /** @defaultValue 128 */
  readonly criticBatchSize?: number;
  /** Steps between two of their updates. @defaultValue 8 */
  readonly criticEvery?: number;
}

export interface RewardPreservingOptions extends SacOptions, MagnitudeOptions {
  /** Steps of plain SAC before any attack. @defaultValue 0 */
  readonly pretrainSteps?: number;
  /** For `dynamics`, a magnitude of 1 moves each physical parameter by half of its range. @defaultValue "observations" */
  readonly target?: "observations" | "dynamics";
  /** The baselines attack with the whole radius, with a uniform share of it, or not at all. @defaultValue "adaptive" */
  readonly magnitude?: "adaptive" | "constant" | "uniform" | "none";
}

export const magnitudeEntries = {
  alpha: option(
    share,
    0.6,
    "the share of the gap between the worst and the nominal value that attacks leave",
  ),
  radius: option(nonNegative, 0.3, "the magnitude of the worst case"),
  overshoot: option(
    numberThat("1 or more", (n) => n >= 1 && n < Infinity),
    5 / 3,
    "magnitudes are clipped at this multiple of the radius",
  ),
  tail: option(
    numberThat("between 0 and 1", (n) => n > 0 && n < 1),
    0.01,
    "the chance of a magnitude that does not preserve alpha",
  ),
  direction: option(
    oneOf(DIRECTIONS),
    "fgm-qac",
    "rua is random, fgm-c moves the action, and fgm-qac lowers its value",
  ),
  calibrationSteps: option(
    wholeFromZero,
    10_000,
    "steps with uniform magnitudes, before they adapt",
  ),
  criticHidden: option(widths, [64, 64], "the hidden layers of the magnitude critics"),
  criticBatchSize: option(positiveWhole, 128, "transitions in each of their updates"),
  criticEvery: option(positiveWhole, 8, "steps between their updates"),
};

export const rewardPreservingSchema = {
  ...sacOptions,
  ...magnitudeEntries,
  pretrainSteps: option(wholeFromZero, 0, "steps of plain SAC before any attack"),
  target: option(
    oneOf(["observations", "dynamics"]),
    "observations",
    "observations, or dynamics: the physical parameters",
  ),
  magnitude: option(
    oneOf(["adaptive", "constant", "uniform", "none"]),
    "adaptive",
    "adaptive, or a baseline: constant, uniform or none",
  ),
};
