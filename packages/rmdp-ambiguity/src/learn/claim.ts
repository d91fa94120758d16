import type { DeterministicTable, Solution, SolveOptions } from "@ballast-rl/core-mdp";
import { findPair, hasActions } from "@ballast-rl/core-mdp/bellman";
import { maxNorm } from "@ballast-rl/core-mdp/statistics";
import type { Evidence } from "./evidence.js";
import { durationOf } from "./problem/problem.js";

/** A policy, and what a method says that it earns at least from each state. */
export interface Claim {
  readonly policy: DeterministicTable;
  readonly values: Float64Array;
}

/** Solving stops at a residual of this share of the largest possible value. What is left is taken off the claim. */
const TOLERANCE = 1e-9;
const MAX_SWEEPS = 2000;

export function solveOptionsOf(
  evidence: Evidence,
): SolveOptions & { discount: number; tolerance: number } {
  const { mdp, discount, horizon } = evidence;
  const duration = durationOf(discount, horizon ?? Infinity);
  const tolerance = TOLERANCE * (maxNorm(mdp.reward) || 1) * duration ** 2;
  return { discount, horizon, tolerance, maxSweeps: horizon ?? MAX_SWEEPS };
}

/** Each pair is answered on its own, so every solution here is deterministic. */
export function claimOf({ policy, values }: Solution): Claim {
  return { policy: policy as DeterministicTable, values };
}

/** Lowers the values of the non-terminal states. */
export function lowered({ mdp }: Evidence, { policy, values }: Claim, by: number): Claim {
  return {
    policy,
    values: values.map((value, state) => (hasActions(mdp, state) ? value - by : value)),
  };
}

/**
 * Lowers values until each is at most the lower bound of its chosen pair. If the lower bounds hold, then
 * v ≤ r + γPv for the true P, so the policy earns at least v. Nothing else about how v was found matters.
 *
 * @param boundOf - Of r + γ(v(s′) − v(state)), at the claim's values.
 */
export function certified(
  evidence: Evidence,
  claim: Claim,
  boundOf: (state: number, pair: number) => number,
): Claim {
  const { mdp, discount } = evidence;
  let excess = 0;
  for (const [state, value] of claim.values.entries()) {
    if (!hasActions(mdp, state)) continue;
    const pair = findPair(mdp, state, claim.policy.actions[state]);
    excess = Math.max(excess, (1 - discount) * value - boundOf(state, pair));
  }
  return lowered(evidence, claim, (excess + 1e-12 * maxNorm(claim.values)) / (1 - discount));
}
