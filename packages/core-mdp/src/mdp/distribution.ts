import { InputError } from "../errors.js";
import { sum } from "../vectors.js";

/** A sum this close to 1 is floating-point noise, and is not worth a note. */
export const NOISE = 1e-9;
/** Single-precision probabilities are this far off, however many digits they print with. */
const SINGLE_PRECISION = 1e-5;
const WORST_ROUNDING = 0.05;

/**
 * Rescales probabilities to add up to 1, if rounding to the digits they have explains their error.
 *
 * @returns Their sum before, and NaN in its place if that was too far from 1; they are then unchanged.
 */
export function rescale(probabilities: Float64Array, start: number, end: number): number {
  const total = sum(probabilities, start, end);
  const error = Math.abs(total - 1);
  if (!(error <= SINGLE_PRECISION || error <= roundingAllowance(probabilities, start, end))) {
    return Number.NaN;
  }
  // Within an ulp or two, dividing would only spoil numbers such as 0.1.
  if (error > 2 * Number.EPSILON) for (let i = start; i < end; i++) probabilities[i] /= total;
  return total;
}

/** Half a unit in the last place of each number, taking each to have at least two decimals. */
function roundingAllowance(probabilities: Float64Array, start: number, end: number): number {
  let allowance = NOISE;
  let zeros = 0;
  let finest = 0;
  for (let i = start; i < end; i++) {
    if (probabilities[i] === 0) zeros++;
    if (probabilities[i] === 0 || probabilities[i] === 1) continue;
    let scale = 100;
    const isWhole = (x: number): boolean => Math.abs(x - Math.round(x)) < 1e-6;
    while (scale < 1e9 && !isWhole(probabilities[i] * scale)) scale *= 10;
    allowance += 0.5 / scale;
    finest = Math.max(finest, scale);
  }
  // A zero may be a rounded small number, with as many decimals as the others have.
  if (finest > 0) allowance += (0.5 * zeros) / finest;
  return Math.min(allowance, WORST_ROUNDING);
}

/** Says what is wrong with probabilities that add up to `total`, and how to mend it. */
export function describeBadSum(total: number): string {
  const problem = `the probabilities add up to ${Number(total.toPrecision(10))}, not 1.`;
  if (Math.abs(total - 100) < 1) return `${problem} If they are percentages, add a % sign to each.`;
  if (total < 1)
    return `${problem} Add the missing rows, or correct a probability or a misspelt id.`;
  return `${problem} Remove rows that are listed twice, or correct a probability.`;
}

/** Checks and rescales a distribution in place. `what` names it in a message. */
export function requireDistribution(
  what: () => string,
  probabilities: Float64Array,
  start = 0,
  end = probabilities.length,
): number {
  for (let i = start; i < end; i++) {
    if (!(probabilities[i] >= 0)) {
      throw new InputError(`${what()}: ${probabilities[i]} is not a probability.`);
    }
  }
  const total = rescale(probabilities, start, end);
  if (!Number.isNaN(total)) return total;
  throw new InputError(`${what()}: ${describeBadSum(sum(probabilities, start, end))}`);
}
