/** A policy, kept as logarithms because repeated steps would underflow, and what it is worth. */
export interface BregmanStep {
  readonly logPolicy: Float64Array;
  readonly value: number;
}

const BISECTIONS = 100;
const NEWTON_STEPS = 100;

/**
 * max over π of E_π Q − β D(π, μ), with D = (1 − ω) ‖π − μ‖² / 2 + ω KL(π ‖ μ). The maximiser has
 * ∇ψ(π) = ∇ψ(μ) + (Q − z) / β, where z makes it add up to 1 (PhyB's Equation 10).
 */
export function bregmanStep(
  values: Float64Array,
  logReference: Float64Array,
  temperature: number,
  klShare: number,
): BregmanStep {
  const slopeOf = (log: number): number =>
    (1 - klShare) * Math.exp(log) + (klShare && klShare * log);
  const slopes = values.map((value, a) => slopeOf(logReference[a]) + value / temperature);
  const top = Math.max(...slopes);
  const logsAt = (shift: number): Float64Array =>
    slopes.map((slope) => logWithSlope(slope - top + shift, klShare));
  const totalOf = (logs: Float64Array): number =>
    logs.reduce((total, log) => total + Math.exp(log), 0);

  // The likeliest action has between 1 / n and all of the probability. Under KL alone, z only normalises.
  let [low, high] = [slopeOf(-Math.log(values.length)), slopeOf(0)];
  for (let i = 0; klShare < 1 && i < BISECTIONS; i++) {
    const middle = (low + high) / 2;
    if (totalOf(logsAt(middle)) > 1) high = middle;
    else low = middle;
  }
  const logs = logsAt(high);
  const excess = Math.log(totalOf(logs));
  const logPolicy = logs.map((log) => log - excess);
  const value = logPolicy.reduce((total, log, a) => {
    const [policy, reference] = [Math.exp(log), Math.exp(logReference[a])];
    const divergence =
      ((1 - klShare) * (policy - reference) ** 2) / 2 +
      (klShare && klShare * policy * (log - logReference[a]));
    return total + policy * values[a] - temperature * divergence;
  }, 0);
  return { logPolicy, value };
}

/** The x at which (1 − ω) eˣ + ω x is `slope`. Without KL, a probability stops at 0. */
function logWithSlope(slope: number, klShare: number): number {
  if (klShare === 0) return Math.log(Math.max(slope, 0));
  // The function is convex, so Newton's steps fall to the root from above.
  let x = Math.min(0, slope / klShare);
  for (let i = 0; i < NEWTON_STEPS; i++) {
    const grown = (1 - klShare) * Math.exp(x);
    const step = (grown + klShare * x - slope) / (grown + klShare);
    x -= step;
    if (Math.abs(step) <= 1e-15 * (1 + Math.abs(x))) break;
  }
  return x;
}
