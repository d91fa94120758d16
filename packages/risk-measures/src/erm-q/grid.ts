import { InputError } from "@ballast-rl/core-mdp";
import { is, type OptionsOf, parseOptions, required } from "@ballast-rl/core-mdp/options";

export const openLevel = is.numberThat(
  "a tail share between 0 and 1, such as 0.05",
  (n) => n > 0 && n < 1,
);

const gridOptions = {
  level: required(openLevel, "Tail probability α of EVaR."),
  tolerance: required(
    is.positive,
    "Tolerance δ: the most that the best point of the grid may lose to any larger β than the first.",
  ),
  firstBeta: required(is.positive, "Smallest β of the grid."),
};
export type GridOptions = OptionsOf<typeof gridOptions>;

const MAX_POINTS = 1_000_000;

/**
 * The thesis's values of β for EVaR (Su's equation 3.30): evenly spaced in 1/β.
 *
 * @example
 * evarGrid({ level: 0.2, tolerance: 0.1, firstBeta: 0.1 }).length; // 161
 */
export function evarGrid(options: GridOptions): number[] {
  const { level, tolerance, firstBeta } = parseOptions(gridOptions, options);
  const spacing = tolerance / -Math.log(level);
  const length = Math.max(1, Math.ceil(1 / (firstBeta * spacing) - 1e-9));
  if (length > MAX_POINTS)
    throw new InputError(`The grid would have ${length} points. Raise tolerance or firstBeta.`);
  return Array.from({ length }, (_, k) => 1 / (1 / firstBeta - k * spacing));
}

const RATIO = 1.15;
/** The last β charges this share of the range of returns. */
const RESOLUTION = 1e-3;

/**
 * Values of β in proportion. Below the first, the charge ln(1/level)/β exceeds the range of returns.
 * A policy's objective is concave in 1/β, so it is flat near its top and few points are needed.
 */
export function geometricGrid(level: number, range: number): number[] {
  const length = Math.ceil(-Math.log(RESOLUTION) / Math.log(RATIO)) + 1;
  const first = -Math.log(level) / range;
  // A few milder ones serve if the range turns out to be wider.
  const milder = Array.from({ length: 8 }, (_, k) => first / 2 ** (8 - k));
  return [...milder, ...Array.from({ length }, (_, k) => first * RATIO ** k)];
}
