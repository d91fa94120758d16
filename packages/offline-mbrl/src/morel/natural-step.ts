import { dot } from "@ballast-rl/core-mdp/statistics";

/** Below this share of the gradient's squared length, float32 products are all rounding. */
const SOLVED = 1e-12;

/** √(δ / gᵀx) x, where conjugate gradients solve (F + damping I) x = g (Rajeswaran and others, "Towards Generalization and Simplicity in Continuous Control"). */
export function naturalStep(
  gradient: Float64Array,
  fisherTimes: (vector: Float64Array) => ArrayLike<number>,
  { stepSize, damping, solverSteps }: Record<"stepSize" | "damping" | "solverSteps", number>,
): Float64Array {
  let solution = new Float64Array(gradient.length);
  let [residual, direction] = [gradient, gradient];
  const enough = SOLVED * dot(gradient, gradient);
  for (let i = 0; i < solverSteps && dot(residual, residual) > enough; i++) {
    const product = fisherTimes(direction);
    const image = direction.map((entry, j) => product[j] + damping * entry);
    const [before, curvature] = [dot(residual, residual), dot(direction, image)];
    if (!(curvature > 0)) break;
    solution = solution.map((entry, j) => entry + (before / curvature) * direction[j]);
    residual = residual.map((entry, j) => entry - (before / curvature) * image[j]);
    const carry = dot(residual, residual) / before;
    direction = direction.map((entry, j) => residual[j] + carry * entry);
  }
  const gain = dot(gradient, solution);
  return solution.map((entry) => (gain > 0 ? entry * Math.sqrt(stepSize / gain) : 0));
}
