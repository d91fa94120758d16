import type { Random } from "@ballast-rl/core-mdp";
import { dot } from "@ballast-rl/core-mdp/statistics";
import { fillNormal } from "../noise.js";
import { requireNumber } from "../operations/operand.js";

/** Draws a layer's first values: `inputs` rows of `outputs` weights, and `outputs` biases. */
export type Initializer = (
  inputs: number,
  outputs: number,
  random: Random,
) => { weight: ArrayLike<number>; bias: ArrayLike<number> };

/** Weights and biases uniform within ±`bound`, which by default is 1/√inputs, as in PyTorch. */
export function uniformWeights(bound?: number): Initializer {
  if (bound !== undefined) requireNumber("uniformWeights", bound);
  return (inputs, outputs, random) => {
    const limit = bound ?? 1 / Math.sqrt(inputs);
    const draw = (length: number): Float32Array =>
      new Float32Array(length).map(() => random.uniform(-limit, limit));
    return { weight: draw(inputs * outputs), bias: draw(outputs) };
  };
}

/** Normal weights of deviation `gain`/√inputs, drawn again beyond two deviations, and zero biases. */
export function truncatedNormalWeights(gain = 1): Initializer {
  requireNumber("truncatedNormalWeights", gain);
  return (inputs, outputs, random) => {
    const weight = new Float32Array(inputs * outputs).map(() => {
      let draw = random.normal();
      while (Math.abs(draw) > 2) draw = random.normal();
      return (draw * gain) / Math.sqrt(inputs);
    });
    return { weight, bias: new Float32Array(outputs) };
  };
}

/**
 * `gain` times a random matrix with orthonormal rows or columns, and zero biases (Saxe, McClelland
 * and Ganguli, "Exact Solutions to the Nonlinear Dynamics of Learning in Deep Linear Neural Networks").
 */
export function orthogonalWeights(gain = 1): Initializer {
  requireNumber("orthogonalWeights", gain);
  return (inputs, outputs, random) => {
    const basis = orthonormal(Math.min(inputs, outputs), Math.max(inputs, outputs), random);
    const weight = new Float32Array(inputs * outputs).map((_, at) => {
      const [row, column] = [Math.floor(at / outputs), at % outputs];
      return gain * (inputs < outputs ? basis[row][column] : basis[column][row]);
    });
    return { weight, bias: new Float32Array(outputs) };
  };
}

/** Modified Gram–Schmidt on Gaussian vectors. In float64 its error is far below float32's. */
function orthonormal(count: number, length: number, random: Random): Float64Array[] {
  const basis: Float64Array[] = [];
  while (basis.length < count) {
    const vector = new Float64Array(length);
    fillNormal(vector, random);
    for (const earlier of basis) {
      const overlap = dot(vector, earlier);
      for (let i = 0; i < length; i++) vector[i] -= overlap * earlier[i];
    }
    const norm = Math.sqrt(dot(vector, vector));
    basis.push(vector.map((value) => value / norm));
  }
  return basis;
}
