import { InputError } from "@ballast-rl/core-mdp";
import { ranked } from "../ranked.js";

/**
 * Makes one value of the members' values.
 *
 * @param weights - If it is given, gets how likely each member is to be the one that moves a rollout on.
 */
export type Aggregator = (values: ArrayLike<number>, weights?: Float64Array) => number;

/**
 * The k-th smallest. At 1 it is RRPI's worst member, and above that PMDB (Guo, Shao and Geng,
 * "Model-Based Offline Reinforcement Learning with Pessimism-Modulated Dynamics Belief").
 */
export function kthSmallest(k: number): Aggregator {
  return (values, weights = new Float64Array(values.length)) => {
    const member = ranked(values)[requireAmong(k, values.length) - 1];
    weights.fill(0)[member] = 1;
    return values[member];
  };
}

export function requireAmong(k: number, members: number): number {
  if (Number.isInteger(k) && k >= 1 && k <= members) return k;
  throw new InputError(`k must be a whole number from 1 to the ${members} members, not ${k}.`);
}
