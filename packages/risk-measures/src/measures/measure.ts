import { InputError } from "@ballast-rl/core-mdp";
import type { OutcomeDistribution } from "@ballast-rl/core-mdp/bellman";
import { isArrayLike, MAX_REWARD } from "@ballast-rl/core-mdp/internal";

/**
 * What an uncertain reward is worth to someone who minds risk. More is better, and no measure here
 * is above the mean but VaR. For costs, negate the outcomes and the result.
 *
 * Weights need not add up to 1, and are equal by default. An outcome of weight 0 never counts.
 */
export interface RiskMeasure {
  readonly name: string;
  of(outcomes: ArrayLike<number>, weights?: ArrayLike<number>): number;
}

/** A measure that is an expectation under some less favourable distribution, plus any penalty for it. */
export interface DualRiskMeasure extends RiskMeasure {
  worstDistribution(outcomes: ArrayLike<number>, weights?: ArrayLike<number>): Float64Array;
}

/** How a measure values a distribution without allocating, which the solvers need. */
export interface Kernel {
  /** Values a distribution whose probabilities are positive, and writes the weight of each outcome in that. */
  assess(sample: OutcomeDistribution): number;
  /** Whether the outcomes must come lowest first. */
  readonly ordered: boolean;
  /** Whether it is known to be the lowest mean over a set of distributions. */
  readonly coherent: boolean;
}

const KERNEL = Symbol.for("ballast.RiskKernel");

export function plainMeasure(name: string, kernel: Kernel): RiskMeasure {
  const of: RiskMeasure["of"] = (outcomes, weights) =>
    kernel.assess(sortedSample(outcomes, weights));
  return Object.assign({ name, of }, { [KERNEL]: kernel });
}

export function dualMeasure(name: string, kernel: Kernel): DualRiskMeasure {
  return {
    ...plainMeasure(name, kernel),
    worstDistribution(outcomes, weights) {
      const sample = sortedSample(outcomes, weights);
      kernel.assess(sample);
      const distribution = new Float64Array(outcomes.length);
      for (let i = 0; i < sample.length; i++)
        distribution[sample.source[i]] = sample.distribution[i];
      return distribution;
    },
  };
}

export function kernelOf(measure: RiskMeasure): Kernel {
  const kernel = (measure as { [KERNEL]?: Kernel } | undefined)?.[KERNEL];
  if (kernel) return kernel;
  throw new InputError(
    "risk must be one of this package's measures, such as cvar(0.1). Make your own with distortion(g).",
  );
}

/** The possible outcomes of a sample, lowest first. `source` holds the place of each in the sample. */
function sortedSample(
  outcomes: ArrayLike<number>,
  weights?: ArrayLike<number>,
): OutcomeDistribution & { source: Int32Array } {
  const heaviest = checkSample(outcomes, weights);
  const shareOf = (i: number): number => (weights ? weights[i] / heaviest : 1);
  const source = new Int32Array(outcomes.length)
    .map((_, i) => i)
    .filter((i) => shareOf(i) > 0)
    .sort((a, b) => outcomes[a] - outcomes[b]);
  const total = source.reduce((sum, i) => sum + shareOf(i), 0);
  return {
    source,
    length: source.length,
    outcome: Float64Array.from(source, (i) => outcomes[i]),
    nominal: Float64Array.from(source, (i) => shareOf(i) / total),
    distribution: new Float64Array(source.length),
  };
}

/** A dropped sample would falsify a risk estimate, so a bad one throws. Returns the largest weight. */
function checkSample(outcomes: ArrayLike<number>, weights?: ArrayLike<number>): number {
  if (!isArrayLike(outcomes) || outcomes.length === 0)
    throw new InputError("A risk measure needs an array of at least one outcome.");
  if (weights && weights.length !== outcomes.length) {
    throw new InputError(`There are ${weights.length} weights for ${outcomes.length} outcomes.`);
  }
  let heaviest = 0;
  for (let i = 0; i < outcomes.length; i++) {
    const weight = weights ? weights[i] : 1;
    if (!Number.isFinite(weight) || weight < 0)
      throw new InputError(`Weight ${i} must be a finite number of 0 or more, not ${weight}.`);
    if (weight > 0 && !(Number.isFinite(outcomes[i]) && Math.abs(outcomes[i]) <= MAX_REWARD)) {
      throw new InputError(
        `Outcome ${i} must be a number within ±${MAX_REWARD}, not ${outcomes[i]}.`,
      );
    }
    heaviest = Math.max(heaviest, weight);
  }
  if (heaviest === 0) throw new InputError("The weights are all 0.");
  return heaviest;
}

/** A level is a tail share: 0 is the worst outcome, and smaller is more cautious. */
export function requireLevel(level: number): void {
  if (typeof level === "number" && level >= 0 && level <= 1) return;
  throw new InputError(`The level is a tail share from 0 to 1, such as 0.05, not ${level}.`);
}
