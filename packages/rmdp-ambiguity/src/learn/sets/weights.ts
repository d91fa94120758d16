import { solveNominal } from "@ballast-rl/core-mdp";
import { dot } from "@ballast-rl/core-mdp/statistics";
import { solveOptionsOf } from "../claim.js";
import { bellmanTargets, type Evidence } from "../evidence.js";

export type SetNorm = "l1" | "linf";

/** Without a minimum, the median outcome would have weight 0, and its probability no limit. */
const LEAST_SHARE = 0.1;

/**
 * Weights of norm 1 that narrow a set where it changes the value most (Russel's equation 3.7): by
 * each outcome's distance from their median, or for L∞ by its cube root.
 */
export function weightsFor(outcomes: Float64Array, norm: SetNorm): Float64Array {
  const sorted = outcomes.toSorted();
  const median = (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  const widest = Math.max(median - sorted[0], sorted[sorted.length - 1] - median);
  const shares = outcomes.map((outcome) =>
    Math.max(LEAST_SHARE, Math.abs(outcome - median) / widest || 0),
  );
  const weights = norm === "l1" ? shares : shares.map(Math.cbrt);
  const length = Math.sqrt(dot(weights, weights));
  return weights.map((weight) => weight / length);
}

/** By transition, from the values of the model at the sets' centres. */
export function valueWeights(
  evidence: Evidence,
  centre: Float64Array,
  norm: SetNorm,
): Float64Array {
  const { mdp } = evidence;
  const { values } = solveNominal({ ...mdp, probability: centre }, solveOptionsOf(evidence));
  const weights = new Float64Array(mdp.transitionCount);
  for (let pair = 0; pair < mdp.pairCount; pair++)
    weights.set(weightsFor(bellmanTargets(evidence, pair, values), norm), mdp.rowStart[pair]);
  return weights;
}
