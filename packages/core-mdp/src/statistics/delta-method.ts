import { InputError } from "../errors.js";
import { sum } from "../vectors.js";
import { confidenceOf, type Estimate, type IntervalOptions, NO_INTERVAL } from "./estimate.js";
import { type Average, averageOf, type Margins, marginsOf, type RunSample } from "./influence.js";

export interface FunctionEstimate extends Estimate {
  /** Whether the runs showed no spread in it, which is then why it has no interval. */
  readonly constant: boolean;
}

interface Argument extends Average {
  /** Of its own interval. */
  readonly margins: Margins;
}

/** The step of a finite difference, as a share of the width of an argument's interval. */
const STEP = 1e-4;

/**
 * A function of several samples' averages, such as a difference, a ratio or a lead over the best rival.
 *
 * The interval is the delta method's, on the runs' paired influences, with Student's quantile. For a
 * difference of means it is the paired t interval. A function with kinks, such as a maximum, has
 * several smooth pieces, and the runs may not show on which the truth lies. So each average is moved to
 * both ends of its own interval, and the result spans the intervals of all the pieces that this finds.
 *
 * @param statistic - It is called many times, and must ask for the same `RunSample` objects each time.
 * @example
 * const [ours, rival] = [[3, 5, 4, 6, 7], [1, 2, 3, 3, 5]].map(
 *   (runs): RunSample => ({ runs: { Hopper: runs }, average: "mean" }),
 * );
 * estimateFunction((average) => average(ours) - average(rival)); // 2.2, from 1.16 to 3.24
 */
export function estimateFunction(
  statistic: (average: (sample: RunSample) => number) => number,
  options: IntervalOptions = {},
): FunctionEstimate {
  const confidence = confidenceOf(options);
  const known = new Map<RunSample, Argument>();
  let isFirstCall = true;
  const argumentOf = (sample: RunSample): Argument => {
    if (!isFirstCall)
      throw new InputError(
        "A statistic must ask for the same RunSample objects whatever their averages are.",
      );
    const average = averageOf(sample, confidence);
    const argument = { ...average, margins: marginsOf([[average, 1]], confidence) };
    known.set(sample, argument);
    return argument;
  };
  const valueAt = (shiftOf: (argument: Argument) => number): number =>
    statistic((sample) => {
      const argument = known.get(sample) ?? argumentOf(sample);
      return argument.value + shiftOf(argument);
    });
  const value = valueAt(() => 0);
  isFirstCall = false;
  const random = [...known.values()].filter(({ margins }) => sum(margins) !== 0);
  if (random.length > 0 && !Number.isFinite(value + sum(random.flatMap(({ margins }) => margins))))
    return { value, interval: NO_INTERVAL, constant: false };

  let [low, high] = [value, value];
  const pieces = new Set<string>();
  function spanPiece(moved: Argument | undefined, shift: number): number[] {
    const base = (argument: Argument): number => (argument === moved ? shift : 0);
    const there = valueAt(base);
    const slopes = random.map((own) => {
      const step = STEP * sum(own.margins);
      const near = (by: number): number =>
        valueAt((argument) => base(argument) + (argument === own ? by : 0));
      const [left, right] = [(there - near(-step)) / step, (near(step) - there) / step];
      // At a kink or a jump the gentler side counts. The steeper is another piece.
      if (Math.abs(left - right) > Math.abs(left + right) / 10)
        return Math.abs(left) < Math.abs(right) ? left : right;
      return (left + right) / 2;
    });
    const piece = slopes.some(Boolean) ? slopes.map(Math.sign).join() : String(there);
    if (pieces.has(piece)) return slopes;
    pieces.add(piece);
    // A pole, as of a ratio whose denominator may be 0, leaves the function unbounded.
    if (!Number.isFinite(there + sum(slopes))) {
      [low, high] = [-Infinity, Infinity];
      return slopes;
    }
    const centre = moved ? there - shift * slopes[random.indexOf(moved)] : there;
    const terms = random.map((argument, i) => [argument, slopes[i]] as const);
    const [below, above] = marginsOf(terms, confidence);
    [low, high] = [Math.min(low, centre - below), Math.max(high, centre + above)];
    return slopes;
  }
  const gradient = random.length > 0 ? spanPiece(undefined, 0) : [];
  for (const [i, moved] of random.entries()) {
    for (const shift of [-moved.margins[0], moved.margins[1]]) {
      const change = valueAt((argument) => (argument === moved ? shift : 0)) - value;
      const isLinear =
        Math.abs(change - shift * gradient[i]) <= STEP * Math.abs(shift * gradient[i]);
      if (!isLinear) spanPiece(moved, shift);
    }
  }
  const constant = low === high;
  if (constant) return { value, interval: NO_INTERVAL, constant };
  // The slopes' rounding must not lift an end off 0, which is what most claims are held to.
  const snapped = (end: number): number => (Math.abs(end) < 1e-9 * Math.abs(value) ? 0 : end);
  return { value, interval: [snapped(low), snapped(high)], constant };
}
