/** Confidence sequences: sets that hold the truth at every sample size at once, by Ville's inequality. */
import { sum } from "@ballast-rl/core-mdp/statistics";
import gammaln from "@stdlib/math-base-special-gammaln";

/** The distributions p with KL(weights ‖ p) ≤ radius. */
export interface LikelihoodBall {
  /** They add up to 1, or are all 0 if nothing is known. */
  readonly weights: Float64Array;
  readonly radius: number;
}

/** The weight of the Dirichlet prior on each outcome, and of the Chinese restaurant process on a new one. */
const PRIOR = 0.5;

/** The p whose likelihood is at least `failure` times a mixture's. */
function ballOf(counts: readonly number[], logMixture: number, failure: number): LikelihoodBall {
  const total = sum(counts);
  const logBest = sum(counts.map((count) => (count > 0 ? count * Math.log(count / total) : 0)));
  // The two logarithms nearly cancel, so their rounding error is added.
  const regret = logBest - logMixture + 1e-14 * gammaln(total + 2);
  return {
    weights: Float64Array.from(counts, (count) => count / (total || 1)),
    radius: (regret - Math.log(failure)) / total,
  };
}

/** For a known list of outcomes, with Krichevsky and Trofimov's mixture. */
export function closedBall(counts: readonly number[], failure: number): LikelihoodBall {
  const total = sum(counts);
  const prior = PRIOR * counts.length;
  const logMixture = counts.reduce(
    (all, count) => all + gammaln(count + PRIOR) - gammaln(PRIOR),
    gammaln(prior) - gammaln(prior + total),
  );
  return ballOf(counts, logMixture, failure);
}

/**
 * For outcomes of which there may be any number more. The Chinese restaurant process predicts each
 * row as one of those seen so far, or as new. The truth gives "new" a probability of at most 1, so
 * the first sighting of an outcome drops out of the likelihood, and the ratio stays a supermartingale.
 */
export function openBall(counts: readonly number[], failure: number): LikelihoodBall {
  const total = sum(counts);
  const logMixture = counts.reduce(
    (all, count) => all + (count > 0 ? Math.log(PRIOR) + gammaln(count) : 0),
    gammaln(PRIOR) - gammaln(PRIOR + total),
  );
  const repeats = counts.map((count) => Math.max(0, count - 1));
  return ballOf(repeats, logMixture, failure);
}

/**
 * The share of a failure probability for each of `count` things, where the data decided how many
 * there are. The j-th to be discovered may have 1/√j − 1/√(j + 1), which adds up to 1 and falls with j.
 */
export function discoveredShare(count: number): number {
  return 1 / Math.sqrt(count) - 1 / Math.sqrt(count + 1);
}

const MAX_STEPS = 80;
/** ln of the nearest and furthest that the dual's pole lies from the lowest outcome, in units of their range. */
const [NEAREST, FURTHEST] = [-200, 40];

/**
 * The lowest mean in a ball, from its dual: max over x ≥ 0 of exp(Σ w·ln(y + x) − radius) − x, where y is
 * each outcome less the lowest. Every x gives a true lower bound, so the search need not be exact.
 *
 * @param worst - Receives the distribution that attains it.
 */
export function lowestMean(
  { weights, radius }: LikelihoodBall,
  outcomes: Float64Array,
  worst?: Float64Array,
): number {
  const { length } = weights;
  let [lowest, mean, highest] = [0, 0, -Infinity];
  for (let i = 0; i < length; i++) {
    if (outcomes[i] < outcomes[lowest]) lowest = i;
    if (weights[i] > 0) highest = Math.max(highest, outcomes[i]);
    mean += weights[i] * outcomes[i];
  }
  const lowerBound = outcomes[lowest];
  const scale = highest - lowerBound;
  worst?.fill(0, 0, length).fill(1, lowest, lowest + 1);
  if (!(scale > 0)) return lowerBound;

  let variance = 0;
  for (let i = 0; i < length; i++) variance += weights[i] * ((outcomes[i] - mean) / scale) ** 2;
  let depth = Math.max(-3, Math.log(variance / (2 * radius)) / 2);
  let [low, high, logMean, inverse] = [NEAREST, FURTHEST, 0, 0];
  for (let step = 0; ; step++) {
    inverse = Math.exp(-depth) / scale;
    let [kept, lost, squares] = [0, 0, 0];
    logMean = 0;
    for (let i = 0; i < length; i++) {
      if (weights[i] === 0) continue;
      const lift = (outcomes[i] - lowerBound) * inverse;
      logMean += weights[i] * Math.log1p(lift);
      kept += weights[i] / (1 + lift);
      lost += (weights[i] * lift) / (1 + lift);
      squares += weights[i] * (depth > 0 ? lift / (1 + lift) : 1 / (1 + lift)) ** 2;
    }
    // The divergence of the weights from their tilt, which falls as the pole moves away.
    const divergence = logMean + (lost < 0.5 ? Math.log1p(-lost) : Math.log(kept));
    const miss = Math.log(Math.max(divergence, 1e-300) / radius);
    if (miss > 0) low = depth;
    else high = depth;
    if (Math.abs(miss) < 1e-7 || high - low < 1e-9 || step === MAX_STEPS) break;
    const slope = (squares - (depth > 0 ? lost : kept) ** 2) / (kept * divergence);
    const next = depth + miss / slope;
    depth =
      next > low && next < high ? next : low === NEAREST && step < 3 ? NEAREST : (low + high) / 2;
  }

  if (worst) {
    let placed = 0;
    for (let i = 0; i < length; i++) {
      worst[i] =
        weights[i] &&
        (weights[i] * Math.exp(logMean - radius)) / (1 + (outcomes[i] - lowerBound) * inverse);
      placed += worst[i];
    }
    if (placed > 1) for (let i = 0; i < length; i++) worst[i] /= placed;
    else worst[lowest] += 1 - placed;
  }
  return lowerBound + Math.max(0, Math.expm1(logMean - radius) / inverse);
}

/**
 * A lower confidence sequence on the mean of values that are at least `lowerBound`. A bettor who mixes
 * all constant stakes trails the best by at most ln 2√n, and the best one's wealth is this divergence
 * (Orabona and Jun, "Tight Concentrations and Confidence Sequences from the Regret of Universal Portfolio").
 */
export function meanLowerBound(
  values: ArrayLike<number>,
  counts: ArrayLike<number>,
  lowerBound: number,
  failure: number,
): number {
  const weights = Float64Array.from([0, ...Array.from(counts)]);
  const total = sum(weights);
  if (total === 0) return lowerBound;
  const radius = Math.log((2 * Math.sqrt(total)) / failure) / total;
  const ball = { weights: weights.map((count) => count / total), radius };
  return lowestMean(ball, Float64Array.from([lowerBound, ...Array.from(values)]));
}
