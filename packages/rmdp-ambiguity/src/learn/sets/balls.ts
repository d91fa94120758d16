import { sum } from "@ballast-rl/core-mdp/statistics";
import { l1Ball } from "../../sets/l1.js";
import { linfBall } from "../../sets/linf.js";
import { solveRobust } from "../../solve/robust.js";
import { type Claim, claimOf, lowered, solveOptionsOf } from "../claim.js";
import { type Evidence, rowOf } from "../evidence.js";
import { discoveredShare } from "../guarantee/likelihood.js";
import type { Posterior } from "../posterior.js";
import {
  credibleRadius,
  epochOf,
  hoeffdingRadius,
  monotoneRadius,
  weightedRadius,
} from "./radii.js";
import { type SetNorm, valueWeights } from "./weights.js";

/** A ball for each pair. `centre` and `weights` are by transition. */
export interface Balls {
  readonly centre: Float64Array;
  readonly radii: Float64Array;
  readonly norm: SetNorm;
  readonly weights?: Float64Array | undefined;
}

/** The best worst case, which the policy earns if every ball holds the truth. */
export function solveBalls(evidence: Evidence, { centre, radii, norm, weights }: Balls): Claim {
  const ambiguity = (norm === "l1" ? l1Ball : linfBall)(radii, { support: "listed", weights });
  const solution = solveRobust(
    { ...evidence.mdp, probability: centre },
    { ...solveOptionsOf(evidence), ambiguity },
  );
  return lowered(evidence, claimOf(solution), solution.errorBound);
}

/** @param radiusOf - Is asked only of the pairs that have several successors, and gets their share of the failure probability. */
function radiiOf(
  { mdp, tries, failure, uncertain }: Evidence,
  radiusOf: (pair: number, delta: number) => number,
): Float64Array {
  return tries.map((_, pair) =>
    mdp.rowStart[pair + 1] - mdp.rowStart[pair] > 1 ? radiusOf(pair, failure / uncertain.pairs) : 0,
  );
}

/** The count and probability at which to take a bound for a fixed count. */
function sizeOf(
  { tries, fixedCounts }: Evidence,
  pair: number,
  delta: number,
): [tries: number, delta: number] {
  return fixedCounts ? [tries[pair], delta] : epochOf(tries[pair], delta);
}

/**
 * Plain L1 balls around the log's frequencies. Without a structure, the subsets in Weissman's bound
 * are those of the k successors seen so far. Each counts from its second sighting, which costs 2k/n.
 */
export function hoeffdingBalls(evidence: Evidence): Balls {
  const { mdp, tries, lumped, uncertain } = evidence;
  const radii = radiiOf(evidence, (pair, delta) => {
    const listed = mdp.rowStart[pair + 1] - mdp.rowStart[pair];
    if (!lumped) return Math.min(2, hoeffdingRadius(listed, ...sizeOf(evidence, pair, delta)));
    const seen = listed - 1;
    const own = delta * uncertain.pairs * discoveredShare(uncertain.pairs) * discoveredShare(seen);
    const radius = hoeffdingRadius(seen, ...sizeOf(evidence, pair, own));
    return Math.min(2, radius + (2 * seen) / tries[pair]);
  });
  return { centre: mdp.probability, radii, norm: "l1" };
}

export function monotoneBalls(evidence: Evidence): Balls {
  const { mdp, tries, lumped } = evidence;
  const radii = radiiOf(evidence, (pair, delta) => {
    const [start, end] = [mdp.rowStart[pair], mdp.rowStart[pair + 1]];
    const successors = lumped ? sum(lumped, start, end) : end - start;
    return Math.min(2, monotoneRadius(successors, tries[pair], delta));
  });
  return { centre: mdp.probability, radii, norm: "l1" };
}

/** Balls around the log's frequencies, from a bound that allows weights. It needs every successor listed, and is the plain ball otherwise. */
export function shapedBalls(
  evidence: Evidence,
  bound: Parameters<typeof weightedRadius>[0],
  weighted: boolean,
): Balls {
  const { mdp, lumped } = evidence;
  if (lumped) return hoeffdingBalls(evidence);
  const norm = bound === "linf" ? "linf" : "l1";
  const weights = weighted
    ? valueWeights(evidence, mdp.probability, norm)
    : mdp.probability.map(() => 1);
  const radii = radiiOf(evidence, (pair, delta) =>
    weightedRadius(bound, rowOf(mdp, weights, pair), ...sizeOf(evidence, pair, delta)),
  );
  return { centre: mdp.probability, radii, norm, weights };
}

/** Bayesian credible balls around the posterior's mean. */
export function credibleBalls(
  evidence: Evidence,
  posterior: Posterior,
  norm: SetNorm,
  weighted: boolean,
): Balls {
  const { mdp } = evidence;
  const centre = posterior.mean;
  const weights = weighted ? valueWeights(evidence, centre, norm) : undefined;
  const radii = radiiOf(evidence, (pair, delta) => {
    const draws = posterior.freshDraws(pair, delta);
    const own = weights && rowOf(mdp, weights, pair);
    return credibleRadius(draws, rowOf(mdp, centre, pair), own, norm, delta);
  });
  return { centre, radii, norm, weights };
}
