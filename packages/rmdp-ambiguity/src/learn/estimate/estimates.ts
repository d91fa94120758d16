import { worstReturnOf } from "../guarantee/range-bounds.js";
import type { Grounds } from "../guarantee/return-bound.js";
import type { LogProblem } from "../problem/problem.js";
import type { Proposal } from "../proposal.js";
import { type Valuations, valuationsOf } from "./compare.js";
import { addPracticeError, modelError } from "./delta-method.js";
import type { Bounded } from "./error.js";
import { type Comparison, compareByWeights } from "./importance.js";
import { wholeModelOf } from "./model.js";
import { outsideReturnRange, returnsOf } from "./returns.js";
import { evaluate, type Valuation } from "./values.js";

/** A policy's return, current practice's and their difference, none of them outside what is possible. */
export interface Estimates {
  readonly estimator: "model" | "episodes";
  readonly valuations: Valuations;
  readonly target: Bounded;
  readonly practice: number;
  readonly gain: Bounded;
}

/** A range of returns is refuted only by an estimate that is outside it with this confidence. */
const REFUTING = 1 - 1e-6;

export function estimatesOf(
  problem: LogProblem,
  proposal: Proposal,
  grounds: Grounds,
  confidence: number,
): Estimates {
  const { policy, practice, sample, origin } = proposal;
  const episodes = problem.initial ? undefined : sample.episodes;
  const logged = origin === "logged";
  const complete =
    logged &&
    episodes &&
    returnsOf(problem, episodes, "logged").every(({ stepsLeft }) => stepsLeft === 0);
  const byEpisodes = episodes && (complete || (grounds.weighable && !grounds.markov));
  const valuations = valuationsOf(problem, sample, policy, practice.policy);
  if (grounds.markov && !byEpisodes) requirePracticeWithin(problem, valuations.practice);
  const comparison = byEpisodes
    ? compareByWeights(problem, episodes, logged ? "logged" : policy, grounds.borrowed)
    : compareInModel(proposal, valuations);

  const [worst, best] = [worstReturnOf(problem, 1), -worstReturnOf(problem, -1)];
  const target = clamped(comparison.targetError.around(comparison.target, confidence), worst, best);
  const baseline = Math.min(best, Math.max(worst, comparison.practice));
  const gain = comparison.gainError.around(target.estimate - baseline, confidence);
  return {
    estimator: byEpisodes ? "episodes" : "model",
    valuations,
    target,
    practice: baseline,
    gain: clamped(gain, worst - best, best - worst),
  };
}

function clamped({ estimate, lower, upper }: Bounded, least: number, most: number): Bounded {
  const possible = (value: number): number => Math.min(most, Math.max(least, value));
  return { estimate: possible(estimate), lower: possible(lower), upper: possible(upper) };
}

function requirePracticeWithin(problem: LogProblem, practice: Valuation): void {
  const { returnRange } = problem;
  if (!returnRange) return;
  const { lower, upper } = modelError(practice).around(practice.return, REFUTING);
  const rounding = 1e-9 * Math.abs(practice.return);
  if (lower > returnRange[1] + rounding || upper < returnRange[0] - rounding)
    throw outsideReturnRange(problem, "under current practice, gives about", practice.return);
}

function compareInModel(proposal: Proposal, { target, practice }: Valuations): Comparison {
  const [targetError, gainError] = [modelError(target), modelError(target, practice)];
  const whole = proposal.origin === "held-out" ? wholeModelOf(target.model.problem) : target.model;
  const logged = whole === target.model ? practice : evaluate(whole, practice.policy);
  if (proposal.origin === "logged") addPracticeError(targetError, logged, proposal.practice, 1);
  else addPracticeError(gainError, logged, proposal.practice, -1);
  return { target: target.return, practice: practice.return, targetError, gainError };
}
