import {
  expectedOutcome,
  MASS_EPSILON,
  type OutcomeDistribution,
  startAtNominal,
} from "./distribution.js";

/** The rounding error of a divergence, relative to the terms that cancel in it. */
const ROUNDING = 32 * Number.EPSILON;
const MAX_STEPS = 200;
const MAX_LOG_BETA = 700;
const MAX_EXPONENT = 600;

/**
 * The lowest expectation within a KL divergence of the nominal probabilities, which must be positive.
 *
 * The worst p is proportional to p̄·exp(−βz), with β such that the divergence is the radius κ
 * (Iyengar, "Robust Dynamic Programming"). Newton's method finds ln β inside a shrinking bracket.
 * The result is the dual value, −(ln Σ p̄·exp(−βz) + κ)/β, which is flat in β at the optimum.
 */
export function worstWithinKl(outcomes: OutcomeDistribution, radius: number): number {
  const { length, nominal, outcome, distribution } = outcomes;
  const lowest = outcome[startAtNominal(outcomes)];
  if (radius === 0) return expectedOutcome(outcomes);

  let massAtLowest = 0;
  let massAbove = 0;
  let largestGap = 0;
  for (let i = 0; i < length; i++) {
    if (outcome[i] === lowest) massAtLowest += nominal[i];
    else massAbove += nominal[i];
    largestGap = Math.max(largestGap, outcome[i] - lowest);
  }
  if (Math.log1p(massAbove / massAtLowest) <= radius * (1 + MASS_EPSILON)) {
    for (let i = 0; i < length; i++)
      distribution[i] = outcome[i] === lowest ? nominal[i] / massAtLowest : 0;
    return lowest;
  }

  // The divergence is at most (β · largestGap)² / 8, by Hoeffding's lemma.
  let low = Math.min(MAX_LOG_BETA, Math.log(Math.sqrt(8 * radius) / largestGap));
  let high = MAX_LOG_BETA;
  let logBeta = Math.min(high, low + 0.5);
  let stride = 2;
  for (let step = 0; ; step++) {
    const beta = Math.exp(logBeta);
    const { origin, logTotal } = tiltAboutMean(outcomes, lowest, beta);
    let mean = 0;
    let square = 0;
    let spread = 0;
    for (let i = 0; i < length; i++) {
      if (distribution[i] === 0) continue;
      const scaled = beta * (outcome[i] - origin);
      mean += distribution[i] * scaled;
      square += distribution[i] * scaled * scaled;
      spread += distribution[i] * Math.abs(scaled);
    }
    const divergence = -mean - logTotal;
    // Aiming that much short keeps the distribution inside the ball.
    const noise = Math.min(ROUNDING * (spread + Math.abs(logTotal)), radius / 2);
    const target = radius - noise;
    if (divergence < target) low = logBeta;
    else high = logBeta;

    // The divergence grows like β² at first, so its logarithm is nearly linear in ln β.
    const miss = Math.log(target / divergence);
    const newton = (miss * divergence) / (square - mean * mean);
    if (
      Math.abs(target - divergence) <= noise ||
      Math.min(Math.abs(newton) || Infinity, high - low) <
        4 * Number.EPSILON * (1 + Math.abs(logBeta)) ||
      step === MAX_STEPS
    ) {
      return origin - (logTotal + radius) / beta;
    }
    if (
      Math.abs(newton) < stride &&
      logBeta + newton > low &&
      logBeta + newton < high &&
      step % 8 < 7
    ) {
      logBeta += newton;
    } else {
      logBeta = Math.min((low + high) / 2, low + stride);
      stride *= 2;
    }
  }
}

/**
 * Writes p ∝ p̄·exp(−β(z − origin)), and gives the logarithm of the sum that it divides by. The origin
 * is the mean under the p that it replaces, where least cancels, as far as overflow allows.
 */
export function tiltAboutMean(
  outcomes: OutcomeDistribution,
  lowest: number,
  beta: number,
): { origin: number; logTotal: number } {
  const { length, nominal, outcome, distribution } = outcomes;
  const mean = Math.max(lowest, expectedOutcome(outcomes));
  const origin = beta * (mean - lowest) <= MAX_EXPONENT ? mean : lowest;
  let total = 0;
  let excess = 0;
  for (let i = 0; i < length; i++) {
    const exponent = beta * (origin - outcome[i]);
    // Near 1, the sum is known better by its distance from 1.
    const small = Math.abs(exponent) < 0.5;
    const change = small ? Math.expm1(exponent) : 0;
    const factor = small ? 1 + change : Math.exp(exponent);
    distribution[i] = nominal[i] * factor;
    total += distribution[i];
    excess += nominal[i] * (small ? change : factor - 1);
  }
  for (let i = 0; i < length; i++) distribution[i] /= total;
  return { origin, logTotal: total > 0.5 ? Math.log1p(excess) : Math.log(total) };
}
