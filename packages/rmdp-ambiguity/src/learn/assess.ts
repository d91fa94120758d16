import { type Estimates, estimatesOf } from "./estimate/estimates.js";
import { propensitiesVary } from "./estimate/importance.js";
import type { ModelBound } from "./guarantee/model-bound.js";
import { type Grounds, gainBound, noBound, returnBound } from "./guarantee/return-bound.js";
import type { HistoryTest } from "./history.js";
import type { LogProblem } from "./problem/problem.js";
import type { Proposal } from "./proposal.js";
import type { LearnSettings } from "./settings.js";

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
export interface Assessment extends Estimates {
  readonly grounds: Grounds;
  readonly bound: ModelBound;
  readonly improvement: Improvement;
  readonly verdict: Verdict;
}

/** A bound within this share of the returns from 0 may be rounding error. */
const ROUNDING = 1e-9;

export function assess(
  problem: LogProblem,
  proposal: Proposal,
  history: Record<"dynamics" | "actions", HistoryTest | undefined>,
  settings: LearnSettings,
): Assessment {
  const { sample, certificate, borrowed = new Set() } = proposal;
  const weighable = Boolean(
    problem.log.propensity && sample.episodes && !problem.initial && !certificate,
  );
  const markov = !history.dynamics?.refuted && !(weighable && propensitiesVary(problem));
  const grounds = { markov, stationary: !history.actions?.refuted, weighable, borrowed };
  const estimates = estimatesOf(problem, proposal, grounds, settings.confidence);
  const known = { ...estimates, grounds, bound: boundOf(problem, proposal, grounds, settings) };
  const improvement = improvementOf(problem, proposal, known, 1 - settings.confidence);
  const noise = ROUNDING * (Math.abs(estimates.target.estimate) + Math.abs(estimates.practice));
  return { ...known, improvement, verdict: verdictOf(improvement, noise) };
}

function boundOf(
  problem: LogProblem,
  { policy, sample, origin, certificate }: Proposal,
  grounds: Grounds,
  { confidence, support }: LearnSettings,
): ModelBound {
  if (certificate)
    return certificate.guarantee === "none" || grounds.markov ? certificate : noBound(problem);
  if (support === "observed") return noBound(problem);
  const target = origin === "logged" ? origin : policy;
  return returnBound(problem, grounds, sample, target, 1, 1 - confidence);
}

/** Finite-sample bounds where they settle the verdict, and otherwise the approximate interval. */
function improvementOf(
  problem: LogProblem,
  { policy, sample, origin, certificate }: Proposal,
  { gain, practice, estimator, grounds, bound }: Omit<Assessment, "improvement" | "verdict">,
  failure: number,
): Improvement {
  const { estimate, lower, upper } = gain;
  if (origin === "logged") return { estimate: 0, lowerBound: 0, upperBound: 0, kind: "guaranteed" };
  const none = { estimate, lowerBound: Number.NaN, upperBound: Number.NaN, kind: "none" } as const;
  const guaranteed = (): Improvement => {
    const [lowerBound, upperBound] = gainBound(problem, grounds, sample, policy, failure);
    return lowerBound > -Infinity ? { estimate, lowerBound, upperBound, kind: "guaranteed" } : none;
  };
  // The policy was chosen from this sample, which only bounds that cover every policy allow for.
  if (certificate) return certificate.guarantee === "none" ? none : guaranteed();
  if (!grounds.markov && estimator === "model") return none;

  const approximate: Improvement = {
    estimate,
    lowerBound: lower,
    upperBound: upper,
    kind: "approximate",
  };
  const mayBeDecisive = lower > 0 ? bound.return > practice : upper < 0 && bound.return > -Infinity;
  const finite = mayBeDecisive ? guaranteed() : approximate;
  return verdictOf(finite, 0) === verdictOf(approximate, 0) ? finite : approximate;
}

function verdictOf({ lowerBound, upperBound }: Improvement, noise: number): Verdict {
  return lowerBound > noise ? "better" : upperBound < -noise ? "worse" : "not-shown";
}
