/** Outcomes with their probabilities, and room for other probabilities. The first `length` entries count. */
export interface Lottery {
  readonly length: number;
  readonly outcome: Float64Array;
  readonly nominal: Float64Array;
  readonly distribution: Float64Array;
}

/**
 * A remainder of probability this small, relative to what it is left from, is rounding error.
 * Keeping it would make a certain end uncertain, and so a finite cost infinite.
 */
export const DUST = 2 ** -48;

/** The expected outcome under the lottery's distribution. */
export function expectedOutcome({ length, distribution, outcome }: Lottery): number {
  let expected = 0;
  for (let i = 0; i < length; i++) expected += distribution[i] * outcome[i];
  return expected;
}

/** Starts the distribution at the nominal one, and returns the entry with the lowest outcome. */
export function startAtNominal({ length, nominal, outcome, distribution }: Lottery): number {
  let lowest = 0;
  for (let i = 0; i < length; i++) {
    distribution[i] = nominal[i];
    if (outcome[i] < outcome[lowest]) lowest = i;
  }
  return lowest;
}
