import type { PolicyTable } from "@ballast-rl/core-mdp";

export interface ErmErrors {
  /** The policy's own values are at most this far below those found. */
  readonly below: number;
  /** The best ones are at most this far above. */
  readonly above: number;
}

export function errorOf({ below, above }: ErmErrors): number {
  return Math.max(below, above);
}

/** Temperatures t = 1/β. ERM rises with t, and for one policy it is concave in t. */
export type TemperatureRange = readonly [low: number, high: number];

/**
 * Upper bounds on the best ERM of the return, at one temperature and at the ends of a range around it.
 *
 * With nature's tilt frozen, the best return is convex in t and above ERM, and touches it where it
 * was frozen. So the chords from the middle to each end bound ERM too, to second order.
 */
export interface Chords {
  readonly temperature: number;
  readonly range: TemperatureRange;
  readonly atTemperature: number;
  readonly atEnds: readonly [low: number, high: number];
}

/** One β's answer, in the ERM model's terms: more is better, and the last state draws the first. */
export interface ErmAnswer extends ErmErrors {
  readonly beta: number;
  readonly values: Float64Array;
  /** How much of the error is rounding, which no more sweeps would remove. */
  readonly rounding: number;
  /** The model's pair that is to blame, if some value is −∞. */
  readonly unbounded?: number | undefined;
  policy(): PolicyTable;
  /** Over the range that was asked for. */
  chords(): Chords;
  /** Tighter chords within that range for part of a solve's work, if they are likely to be this accurate. */
  refine?(temperature: number, range: TemperatureRange, accuracy: number): Chords | undefined;
}

export interface ErmHints {
  /** The answer for a smaller β, which may serve as a start. */
  readonly milder?: ErmAnswer | undefined;
  /** The temperatures around 1/β for which chords are wanted. */
  readonly range?: TemperatureRange;
  /** Only these states' values are wanted, and the given policy never leads out of them. The others may be wrong. */
  readonly within?: ReadonlySet<number>;
}

/** Solves one criterion's ERM problem. */
export interface ErmSolver {
  solve(beta: number, tolerance: number, hints?: ErmHints): ErmAnswer;
  /** Rough chords at ever lower temperatures, from above the one that is best for EVaR at this KL radius. */
  survey?(radius: number, tolerance: number): Iterable<Chords>;
}

/** The risk of the whole return. */
export function returnOf({ values }: ErmAnswer): number {
  return values[values.length - 1];
}
