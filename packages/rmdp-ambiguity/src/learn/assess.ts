import { type Valuations, valuationsOf } from "./estimate/compare.js";
import { addPracticeError, modelError } from "./estimate/delta-method.js";
import type { Bounded } from "./estimate/error.js";
import { type Comparison, compareByWeights, propensitiesVary } from "./estimate/importance.js";
import { modelOf } from "./estimate/model.js";
import { outsideReturnRange, returnsOf } from "./estimate/returns.js";
import { wholeOf } from "./estimate/sample.js";
import { evaluate } from "./estimate/values.js";
import { worstReturnOf } from "./guarantee/floors.js";
import type { ModelBound } from "./guarantee/model-bound.js";
import { type Grounds, gainBound, returnBound } from "./guarantee/return-bound.js";
import type { HistoryTest } from "./history.js";
import type { Settings } from "./options.js";
import type { Problem } from "./problem/problem.js";
import type { Proposal } from "./proposal.js";

export type Verdict = "better" | "worse" | "not-shown";

/** The policy's expected return less that of current practice. For costs it is the saving, so more is always better. */
export interface Improvement {
  readonly estimate: number;
  /** Each holds with at least the stated confidence, and approximate ones do so together. Both are NaN if `kind` is `none`. */
  readonly lowerBound: number;
  readonly upperBound: number;
  /** A `guaranteed` bound holds at any sample size. An `approximate` one rests on large-sample theory. */
  readonly kind: "guaranteed" | "approximate" | "none";
}

/** What a log says of a proposal. More is better throughout. */
export interface Assessment {
  readonly estimator: "model" | "episodes";
  readonly valuations: Valuations;
  readonly target: Bounded;
  readonly practice: number;
  readonly improvement: Improvement;
  readonly verdict: Verdict;
  readonly bound: ModelBound;
  readonly grounds: Grounds;
}

/** A range of returns is refuted only by an estimate that is outside it with this confidence. */
const REFUTING = 1 - 1e-6;

export function assess(
  problem: Problem,
  proposal: Proposal,
  history: Record<"dynamics" | "actions", HistoryTest | undefined>,
  { confidence, support }: Settings,
): Assessment {
  const { policy, practice, sample, origin, certificate } = proposal;
  const logged = origin === "logged";
  const episodes = problem.initial ? undefined : sample.episodes;
  const weighable = episodes !== undefined && problem.log.propensity !== undefined && !certificate;
  const markov = !history.dynamics?.refuted && !(weighable && propensitiesVary(problem));
  const grounds = { markov, stationary: !history.actions?.refuted, weighable };
  const whole =
    logged &&
    episodes &&
    returnsOf(problem, episodes, "logged").every(({ stepsLeft }) => stepsLeft === 0);
  const byEpisodes = episodes && (whole || (weighable && !markov));

  const valuations = valuationsOf(problem, sample, policy, practice.policy);
  const comparison = byEpisodes
    ? compareByWeights(problem, episodes, logged ? "logged" : policy)
    : compareInModel(problem, proposal, valuations);
  const { returnRange } = problem;
  if (returnRange && !byEpisodes) {
    const { lower, upper, estimate } = modelError(
      problem,
      valuations.model,
      valuations.practice,
    ).around(comparison.practice, REFUTING);
    if (markov && (lower > returnRange[1] + 1e-9 || upper < returnRange[0] - 1e-9))
      throw outsideReturnRange(problem, "under current practice, gives about", estimate);
  }
  const [worst, best] = [worstReturnOf(problem, 1), -worstReturnOf(problem, -1)];
  const possible = (value: number): number => Math.min(best, Math.max(worst, value));
  const own = comparison.targetError.around(comparison.target, confidence);
  const target = {
    estimate: possible(own.estimate),
    lower: possible(own.lower),
    upper: possible(own.upper),
  };
  const estimate = target.estimate - possible(comparison.practice);

  const failure = 1 - confidence;
  const none = { values: valuations.target.values[0].map(() => -Infinity), return: -Infinity };
  const bound = certificate
    ? certificate.guarantee === "none" || markov
      ? certificate
      : none
    : support === "observed"
      ? none
      : returnBound(problem, grounds, sample, logged ? "logged" : policy, 1, failure);
  const guaranteed = (): Improvement => {
    const [lowerBound, upperBound] = gainBound(problem, grounds, sample, policy, failure);
    return { estimate, lowerBound, upperBound, kind: "guaranteed" };
  };

  let improvement: Improvement = {
    estimate,
    lowerBound: Number.NaN,
    upperBound: Number.NaN,
    kind: "none",
  };
  if (logged) {
    improvement = { estimate: 0, lowerBound: 0, upperBound: 0, kind: "guaranteed" };
  } else if (certificate) {
    // The policy was chosen from this sample, which only bounds that cover every policy allow for.
    const finite = certificate.guarantee === "none" ? improvement : guaranteed();
    if (finite.lowerBound > -Infinity) improvement = finite;
  } else if (markov || byEpisodes) {
    const { lower, upper } = comparison.gainError.around(estimate, confidence);
    improvement = {
      estimate,
      lowerBound: Math.max(lower, worst - best),
      upperBound: Math.min(upper, best - worst),
      kind: "approximate",
    };
    const promising =
      lower > 0 ? bound.return > comparison.practice : upper < 0 && bound.return > -Infinity;
    const finite = promising ? guaranteed() : improvement;
    if (verdictOf(finite, 0) === verdictOf(improvement, 0)) improvement = finite;
  }
  return {
    estimator: byEpisodes ? "episodes" : "model",
    valuations,
    target,
    practice: possible(comparison.practice),
    improvement,
    verdict: verdictOf(
      improvement,
      ROUNDING * (Math.abs(comparison.target) + Math.abs(comparison.practice)),
    ),
    bound,
    grounds,
  };
}

const ROUNDING = 1e-9;

function verdictOf({ lowerBound, upperBound }: Improvement, noise: number): Verdict {
  return lowerBound > noise ? "better" : upperBound < -noise ? "worse" : "not-shown";
}

function compareInModel(
  problem: Problem,
  proposal: Proposal,
  { model, target, practice }: Valuations,
): Comparison {
  const [targetError, gainError] = [
    modelError(problem, model, target),
    modelError(problem, model, target, practice),
  ];
  const whole = proposal.origin === "held-out" ? modelOf(problem, wholeOf(problem)) : model;
  const logged = whole === model ? practice : evaluate(problem, whole, practice.policy);
  if (proposal.origin === "logged")
    addPracticeError(targetError, problem, whole, logged, proposal.practice, 1);
  else addPracticeError(gainError, problem, whole, logged, proposal.practice, -1);
  return { target: target.return, practice: practice.return, targetError, gainError };
}
