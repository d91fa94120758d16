import { option } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import { restricted } from "../erm-model.js";
import { markDivergent } from "./divergence.js";
import { Iterate } from "./iterate.js";

const NAMES = ["auto", "value-iteration", "policy-iteration"] as const;
const MAX_ROUNDS = 300;

/** A method that has to be loaded first: see `linearProgram`. */
export interface LoadedMethod {
  readonly name: string;
}

/** How a total-reward problem is solved. `auto` is Newton's method, and the fastest. */
export type ErmMethod = (typeof NAMES)[number] | LoadedMethod;

/** Moves the values towards the answer, and ends with a sweep. Rounds count from 0. */
export type Round = (iterate: Iterate, round: number) => void;

export const ROUND = Symbol.for("ballast.ErmRound");

export const methodOption = option(
  v.custom<ErmMethod>(
    (method) => NAMES.some((name) => name === method) || ROUND in Object(method),
    `one of ${NAMES.join(", ")}, or what linearProgram() resolves to`,
  ),
  undefined,
  "How a total reward is solved. The default, auto, is Newton's method. Every method gets the same proof of its error.",
);

export function roundOf(method: ErmMethod): Round {
  if (typeof method === "object") return (method as LoadedMethod & { [ROUND]: Round })[ROUND];
  if (method === "auto") return (iterate) => iterate.newton();
  return method === "value-iteration" ? valueIteration : policyIteration;
}

/**
 * Repeats a method's rounds until only rounding is left, and sets infinite values aside on the way.
 *
 * @returns A pair that is to blame for one of those.
 */
export function settle(
  iterate: Iterate,
  advance: Round = roundOf("auto"),
  closeEnough?: () => boolean,
): number | undefined {
  let unbounded: number | undefined;
  for (let round = 0; round < MAX_ROUNDS && !iterate.budget.exhausted; round++) {
    const before = iterate.residual;
    advance(iterate, round);
    const culprit = markDivergent(iterate);
    unbounded ??= culprit;
    const stalled = iterate.residual >= before && iterate.residual <= 1000 * iterate.noise;
    if (iterate.settled || stalled || closeEnough?.()) break;
  }
  return unbounded;
}

/** Each round has twice the sweeps of the one before. */
function valueIteration(iterate: Iterate, round: number): void {
  for (let left = 2 ** round; left > 0 && !iterate.settled && !iterate.budget.exhausted; left--)
    iterate.step();
}

/** Evaluates the greedy policy. Until that is finite, value iteration looks for one that is. */
function policyIteration(iterate: Iterate, round: number): void {
  const { ermModel, beta, budget, values, choice } = iterate;
  const greedy = restricted(ermModel, choice);
  const mean = new Iterate(greedy, 0, budget, values);
  settle(mean);
  const evaluation = new Iterate(greedy, beta, budget, mean.values);
  if (settle(evaluation) !== undefined) {
    valueIteration(iterate, round);
    return;
  }
  values.set(evaluation.values);
  iterate.sweep();
}
