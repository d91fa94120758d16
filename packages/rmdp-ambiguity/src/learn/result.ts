import {
  actionProbabilities,
  type Mdp,
  type PolicyTable,
  TabularPolicy,
} from "@ballast-rl/core-mdp";
import { hasActions, tableOf } from "@ballast-rl/core-mdp/bellman";
import { sum } from "@ballast-rl/core-mdp/statistics";
import type { Assessment, Improvement, Verdict } from "./assess.js";
import { assumptionsOf, notesOf, whyUnguaranteed } from "./assumptions.js";
import { type Change, changesOf } from "./changes.js";
import type { MethodComparison } from "./comparison.js";
import { type Diagnosis, diagnose } from "./diagnosis.js";
import { wholeModelOf } from "./estimate/model.js";
import { worstReturnOf } from "./guarantee/range-bounds.js";
import type { HistoryTest } from "./history.js";
import type { LearnMethod } from "./options.js";
import type { LogProblem } from "./problem/problem.js";
import type { RewardSource } from "./problem/rewards.js";
import type { Proposal } from "./proposal.js";
import type { LearnSettings } from "./settings.js";

/**
 * - `frequentist`: for any truth that meets the assumptions, at most 1 − confidence of the logs that it could give lead to a false bound.
 * - `bayesian`: given this log and the prior, the bound is false with probability at most 1 − confidence.
 */
export type Guarantee = "frequentist" | "bayesian" | "none";

/** A policy, and what a log says of it. If `agent` is `min`, returns are costs, and a guarantee is an upper bound. */
export interface Learned extends Findings, Diagnosis, Partial<MethodComparison> {
  readonly kind: "learning";
  /** Whether the guarantee says little more than `trivialReturn`. */
  readonly vacuous: boolean;
  /** What to do next. If a guarantee is vacuous, the last sentence says how to tighten it. */
  readonly advice: readonly string[];
}

/** What `learn` was asked. */
export interface LearnQuestion {
  readonly log: {
    readonly name: string;
    readonly rows: number;
    readonly episodes: number | undefined;
  };
  readonly policy: "learned" | "given" | "logged";
  readonly discount: number;
  readonly horizon: number | undefined;
  /** The initial state distribution by id, or where it came from. */
  readonly initial: Readonly<Record<string, number>> | "episodes" | "structure" | "uniform";
}

/** What one method finds in a log. */
export interface Findings {
  readonly question: LearnQuestion;
  /** Whether the policy is shown to be better than current practice. */
  readonly verdict: Verdict;
  readonly improvement: Improvement;
  /** The policy's expected return and that of current practice, from one estimator and the same data. */
  readonly estimatedReturn: number;
  readonly loggingReturn: number;
  /** An approximate confidence interval around `estimatedReturn`. It is NaN where the estimate may be biased. */
  readonly estimatedBounds: readonly [lower: number, upper: number];
  /** A maximum-likelihood `model`, or the returns of `episodes`, weighted by their propensities for any policy but the logged one. */
  readonly estimator: "model" | "episodes";
  /** The data that judged the policy: a part that was `heldOut` from choosing it, or the whole log. */
  readonly judgedOn: {
    readonly heldOut: boolean;
    readonly rows: number;
    readonly episodes: number | undefined;
  };
  /** The states in which the policy differs from current practice. */
  readonly changes: readonly Change[];
  readonly guarantee: Guarantee;
  /** What the policy earns at least. If `guarantee` is `none` it is NaN, or the own figure of a method that never gives one. */
  readonly guaranteedReturn: number;
  /** If `guarantee` is `none`: the reason, and what would earn one. */
  readonly whyUnguaranteed: string | undefined;
  /** The same as `guaranteedReturn`, from each of `states`. All hold together. */
  readonly values: Float64Array;
  /** What every policy earns at least, on the assumptions alone. */
  readonly trivialReturn: number;
  /** The test of the Markov assumption, if the log allows one. */
  readonly historyTest: HistoryTest | undefined;
  /** The ids of the log's states, or of the structure's. */
  readonly states: readonly string[];
  /** The model that `policy` is for, with the log's frequencies. After `states`, it may have one for an episode's end, and one for all unseen successors. */
  readonly mdp: Mdp;
  /** It takes no action in a state where none is known. */
  readonly policy: PolicyTable;
  /** The same policy by ids, ready to save or to act on raw records. */
  readonly tabularPolicy: TabularPolicy;
  readonly method: LearnMethod;
  readonly confidence: number;
  readonly agent: "max" | "min";
  /** Where the rewards came from, and whether they were taken as noisy. */
  readonly rewardSource: RewardSource;
  /** All that the result rests on. */
  readonly assumptions: readonly string[];
  /** What was skipped or assumed, in reading the files too. Show these to the user. */
  readonly notes: readonly string[];
  /** Finds where more data could change the policy. */
  diagnose(): Diagnosis;
}

export function findingsOf(
  problem: LogProblem,
  settings: LearnSettings,
  proposal: Proposal,
  assessment: Assessment,
  historyTest: HistoryTest | undefined,
): Findings {
  const { layout, rewards, sign, horizon } = problem;
  const { certificate, sample, origin } = proposal;
  const { bound, target, estimator, grounds } = assessment;
  const shown = (value: number): number => (Number.isFinite(value) ? sign * value + 0 : Number.NaN);
  const guarantee = bound.return === -Infinity ? "none" : (certificate?.guarantee ?? "frequentist");
  const { probability, initial } = wholeModelOf(problem);
  const reward = rewards.ofTransition.map((mean) => sign * mean + 0);
  const mdp = { ...layout.mdp, probability, reward, payouts: undefined, initial };
  const tables = proposal.policy.map((table) => tableOf(mdp, table));
  const policy: PolicyTable =
    horizon === undefined ? tables[0] : { kind: "by-step", steps: tables };
  const deciding = [...mdp.stateIds.entries()].filter(([state]) => hasActions(mdp, state));
  const byIds = tables.map(
    (table) => new Map(deciding.map(([state, id]) => [id, actionProbabilities(mdp, table, state)])),
  );
  const { features } = problem.log;
  const unbiased = origin !== "in-sample" && (grounds.markov || estimator === "episodes");
  const ends = [target.lower, target.upper].map((end) => (unbiased ? shown(end) : Number.NaN));
  const acting = sum(initial.filter((_, state) => !layout.terminal.has(state)));
  return {
    question: questionOf(problem, settings),
    verdict: assessment.verdict,
    improvement: assessment.improvement,
    estimatedReturn: shown(target.estimate),
    loggingReturn: shown(assessment.practice),
    estimatedBounds: sign > 0 ? [ends[0], ends[1]] : [ends[1], ends[0]],
    estimator,
    judgedOn: {
      heldOut: origin === "held-out",
      rows: sum(sample.counts),
      episodes: sample.episodes?.length,
    },
    changes: changesOf(assessment),
    guarantee,
    guaranteedReturn: shown(bound.return),
    whyUnguaranteed:
      guarantee === "none" ? whyUnguaranteed(problem, settings, proposal, historyTest) : undefined,
    values: bound.values.slice(0, layout.namedStates).map(shown),
    trivialReturn: shown((problem.initial ? acting : 1) * worstReturnOf(problem, 1)),
    historyTest,
    states: mdp.stateIds.slice(0, layout.namedStates),
    mdp,
    policy,
    tabularPolicy:
      horizon === undefined
        ? new TabularPolicy(byIds[0], { features })
        : new TabularPolicy(new Map(), { steps: byIds, features }),
    method: settings.method,
    confidence: settings.confidence,
    agent: sign > 0 ? "max" : "min",
    rewardSource: rewards.source,
    assumptions: assumptionsOf(problem, settings, proposal, assessment, historyTest),
    notes: notesOf(problem, settings, proposal),
    diagnose: () => diagnose(problem, assessment.valuations),
  };
}

function questionOf({ log }: LogProblem, settings: LearnSettings): LearnQuestion {
  const { policy, discount, horizon, initial, structure } = settings;
  const episodes = log.episodeStart && log.episodeStart.length - 1;
  const source = episodes ? "episodes" : structure?.initial ? "structure" : "uniform";
  return {
    log: { name: log.name, rows: sum(log.count), episodes },
    policy: typeof policy === "object" ? "given" : (policy ?? "learned"),
    discount,
    horizon,
    initial:
      initial === undefined ? source : typeof initial === "object" ? initial : { [initial]: 1 },
  };
}
