import {
  type Mdp,
  type PolicyTable,
  solveNominal,
  type TrackingPolicy,
} from "@ballast-rl/core-mdp";
import { attempt } from "@ballast-rl/core-mdp/bellman";
import { cvar } from "../measures/distortion.js";
import { simulate } from "../objective/simulate.js";
import { solveNested } from "../rasr/nested.js";
import type { CvarSolution } from "./refine.js";
import { affordableCvar, type BoundedFigure, type CvarOptions } from "./solve.js";

/** How one policy fares. A figure is absent where it would be slow to prove. */
export interface CvarProfile {
  readonly cvar: BoundedFigure | undefined;
  readonly mean: BoundedFigure | undefined;
  /** Of simulated episodes, lowest first. */
  readonly returns: Float64Array;
}

/** A policy beside the one with the best mean, and the one with the best nested CVaR, if they exist. */
export interface CvarComparison {
  readonly own: CvarProfile;
  readonly neutral: CvarProfile | undefined;
  readonly nested: CvarProfile | undefined;
}

/** A policy's static CVaR beside those of its alternatives. */
export function compareCvar(
  mdp: Mdp,
  solution: CvarSolution<PolicyTable | TrackingPolicy>,
  { level, tolerance: _tolerance, maxSweeps: _maxSweeps, ...options }: CvarOptions,
): CvarComparison {
  const profile = (policy: PolicyTable | TrackingPolicy, known?: BoundedFigure): CvarProfile => ({
    cvar: known ?? affordableCvar(mdp, policy, { ...options, level }),
    mean: affordableCvar(mdp, policy, { ...options, level: 1 }),
    returns: simulate(mdp, policy, options).sort(),
  });
  const neutral = attempt(() => solveNominal(mdp, options));
  const nested = attempt(() =>
    solveNested(mdp, { ...options, risk: cvar(level), maxSweeps: options.horizon || 10_000 }),
  );
  return {
    own: profile(solution.policy, { return: solution.return, errorBound: solution.errorBound }),
    neutral: neutral && profile(neutral.policy),
    nested: nested?.converged ? profile(nested.policy) : undefined,
  };
}
