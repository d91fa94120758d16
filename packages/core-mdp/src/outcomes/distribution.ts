/** Outcomes with their `nominal` probabilities, and the `distribution` that a set or a risk measure puts in their place. The first `length` entries count. */
export interface OutcomeDistribution {
  readonly length: number;
  readonly outcome: Float64Array;
  readonly nominal: Float64Array;
  readonly distribution: Float64Array;
}

/**
 * A remainder of probability this small, relative to what it is left from, is rounding error.
 * Keeping it would make a certain end uncertain, and so a finite cost infinite.
 */
export const MASS_EPSILON = 2 ** -48;

/** The expected outcome under `distribution`. */
export function expectedOutcome({ length, distribution, outcome }: OutcomeDistribution): number {
  let expected = 0;
  for (let i = 0; i < length; i++) expected += distribution[i] * outcome[i];
  return expected;
}

/** Starts the distribution at the nominal one, and returns the entry with the lowest outcome. */
export function startAtNominal({
  length,
  nominal,
  outcome,
  distribution,
}: OutcomeDistribution): number {
  let lowest = 0;
  for (let i = 0; i < length; i++) {
    distribution[i] = nominal[i];
    if (outcome[i] < outcome[lowest]) lowest = i;
  }
  return lowest;
}
