import { InputError, type Log } from "@ballast-rl/core-mdp";
import { summariseRewards } from "@ballast-rl/core-mdp/internal";
import type { Layout } from "./layout.js";
import { RewardSample, type Tally } from "./tally.js";

export type RewardRange = readonly [low: number, high: number];
export type RewardSource = "structure" | "log" | "noisy";

/** What each transition pays, as far as can be told. */
export interface Rewards {
  readonly source: RewardSource;
  /** By transition. With these in place of the true ones, no pair's mean reward is overstated. */
  readonly floor: Float64Array;
  readonly estimate: Float64Array;
  readonly range: RewardRange;
  /** The chance that some floor is wrong. */
  readonly failure: number;
  readonly assumptions: readonly string[];
  readonly notes: readonly string[];
}

/** Rewards that differ by less than this share of their size are one, written to different digits. */
const SAME = 1e-9;

export function differ(a: number, b: number): boolean {
  return Math.abs(a - b) > SAME * Math.max(Math.abs(a), Math.abs(b));
}

/** The structure's own rewards. Where a transition has several, whose chances are unknown, the lowest counts. */
export function knownRewards({ mdp, transitionOf }: Layout, tallies: readonly Tally[]): Rewards {
  const { payouts, reward } = mdp;
  const floor = reward.map((mean, t) =>
    (
      payouts?.reward.subarray(payouts.start[t], payouts.start[t + 1]) ?? new Float64Array(0)
    ).reduce((a, b) => Math.min(a, b), mean),
  );
  const odd = tallies.find(
    ({ rewards }, i) => rewards.size > 0 && differ(rewards.mean, reward[transitionOf[i]]),
  );
  const lowest = floor.reduce((a, b) => Math.min(a, b));
  return {
    source: "structure",
    floor,
    estimate: reward,
    range: [lowest, summariseRewards(mdp, true).range[1]],
    failure: 0,
    assumptions: ["Each transition's mean reward is the structure's."],
    notes: odd
      ? [
          `The log's rewards differ from the structure's, as at line ${odd.line}, and were not used.`,
        ]
      : [],
  };
}

export interface RewardOptions {
  readonly range: RewardRange | undefined;
  /** Whether to take rewards as noisy, even if no transition has shown two. */
  readonly noisy: boolean;
  /** The chance of failure that noisy rewards may use. */
  readonly failure: number;
}

/** Rewards from the log. One that was never seen is the lowest of their range. */
export function loggedRewards(
  log: Log,
  layout: Layout,
  tallies: readonly Tally[],
  options: RewardOptions,
): Rewards {
  const { mdp, transitionOf } = layout;
  const samples = new Map<number, RewardSample>();
  const all = new RewardSample();
  for (const [i, { rewards }] of tallies.entries()) {
    if (rewards.size === 0) continue;
    if (!samples.has(transitionOf[i])) samples.set(transitionOf[i], new RewardSample());
    samples.get(transitionOf[i])?.merge(rewards);
    all.merge(rewards);
  }
  if (all.size === 0)
    throw new InputError(
      `${log.name} has no rewards. Add a column "reward", or give a structure that has them.`,
    );
  const { range = [all.lowest, all.highest] } = options;
  requireWithin(log, range);
  const noisy =
    options.noisy || [...samples.values()].some(({ lowest, highest }) => differ(lowest, highest));

  const floor = new Float64Array(mdp.transitionCount);
  const estimate = new Float64Array(mdp.transitionCount);
  const unrewarded = new Map<number, number>();
  for (const [i, t] of transitionOf.entries())
    if (!samples.has(t)) unrewarded.set(t, (unrewarded.get(t) ?? 0) + tallies[i].count);
  for (let pair = 0; pair < mdp.pairCount; pair++) {
    const [start, end] = [mdp.rowStart[pair], mdp.rowStart[pair + 1]];
    const [pooled, cautious] = [new RewardSample(), new RewardSample()];
    for (let t = start; t < end; t++) {
      const own = samples.get(t);
      if (own) pooled.merge(own);
      else cautious.add(unrewarded.get(t) ?? 0, range[0]);
    }
    cautious.merge(pooled);
    const pairFloor = noisy
      ? meanFloor(cautious, range, options.failure / mdp.pairCount)
      : range[0];
    for (let t = start; t < end; t++) {
      const own = samples.get(t);
      floor[t] = own && !noisy ? own.lowest : pairFloor;
      estimate[t] = own && !noisy ? own.mean : pooled.size > 0 ? pooled.mean : range[0];
    }
  }
  for (const state of layout.resting) {
    const [start, end] = [state, state + 1].map((at) => mdp.rowStart[mdp.pairStart[at]]);
    for (let t = start; t < end; t++) {
      floor[t] = layout.ends.has(state) ? 0 : Math.min(0, floor[t]);
      estimate[t] = layout.ends.has(state) ? 0 : Math.min(0, estimate[t]);
    }
  }

  const gaps = tallies.some(({ count, rewards }) => rewards.size < count);
  const assumptions = [
    `Every reward is from ${range[0]} to ${range[1]}${options.range ? "" : ", the lowest and highest in the log"}.`,
    noisy
      ? "Rewards are noisy, so half the chance of failure goes to a floor on each pair's mean. That takes a pair's rewards as independent, and their number as fixed beforehand."
      : "A transition always pays the same, as none has shown two rewards. One that was never seen pays the lowest.",
    ...(gaps && noisy
      ? [
          "Whether a reward is missing from the log depends neither on its size nor on the next state.",
        ]
      : []),
  ];
  const [source, failure] = noisy ? (["noisy", options.failure] as const) : (["log", 0] as const);
  return { source, floor, estimate, range, failure, assumptions, notes: [] };
}

function requireWithin(log: Log, [low, high]: RewardRange): void {
  const row = log.reward.findIndex(
    (reward, i) => log.count[i] > 0 && (reward < low || reward > high),
  );
  if (row < 0) return;
  throw new InputError(
    `${log.name}, line ${log.line[row]}: the reward ${log.reward[row]} is outside the range ${low} to ${high}. Widen that, or correct the row.`,
  );
}

/**
 * A number that the true mean is below with at most this chance. It is the better of two, each at
 * half the chance: Hoeffding's bound in its KL form, which suits a mean near either end, and Maurer
 * and Pontil's empirical Bernstein bound, which suits little noise.
 */
export function meanFloor(
  { size, mean, scatter }: RewardSample,
  [low, high]: RewardRange,
  failure: number,
): number {
  if (size === 0 || low === high) return low;
  const share = Math.max(0, Math.min(1, (mean - low) / (high - low)));
  const term = (p: number, q: number): number => (p > 0 ? p * Math.log(p / q) : 0);
  let [safe, unsafe] = [0, share];
  for (let step = 0; step < 50; step++) {
    const middle = (safe + unsafe) / 2;
    if (size * (term(share, middle) + term(1 - share, 1 - middle)) >= Math.log(2 / failure))
      safe = middle;
    else unsafe = middle;
  }
  const log = Math.log(4 / failure);
  const bernstein =
    size > 1
      ? mean -
        Math.sqrt((2 * scatter * log) / (size * (size - 1))) -
        (7 * (high - low) * log) / (3 * (size - 1))
      : low;
  return Math.max(low + safe * (high - low), bernstein);
}
