import { InputError, type Log } from "@ballast-rl/core-mdp";
import { describePair } from "@ballast-rl/core-mdp/bellman";
import { extentOf, sum } from "@ballast-rl/core-mdp/statistics";
import type { Layout, Sentences } from "./layout.js";
import type { Outcomes } from "./outcomes.js";

export type Range = readonly [low: number, high: number];
export type RewardSource = "structure" | "log" | "noisy";

/** What is paid, as far as can be told. More is better. */
export interface Rewards {
  readonly source: RewardSource;
  /** The best guess at each outcome's reward, and at each transition's mean. */
  readonly ofOutcome: Float64Array;
  readonly ofTransition: Float64Array;
  /** The least and most that each transition's mean can be, where that needs no statistics. */
  readonly known: readonly [low: Float64Array, high: Float64Array] | undefined;
  /** The range of all rewards, if the user has given it or the structure has. */
  readonly range: Range | undefined;
  /** Those of steps that go on, and of steps that terminate. They are the log's unless there is a `range`. */
  readonly plausible: readonly [goingOn: Range, ending: Range];
  readonly assumptions: Sentences;
  readonly notes: Sentences;
}

/** Rewards that differ by less than this share of their size are one, written to different digits. */
const SAME = 1e-9;
const ROUNDED = 0.01;
/** Noisy rewards refute a structure when at least this many have a mean this many standard errors from it. */
const [ENOUGH, TOO_FAR] = [10, 6];

export function differ(a: number, b: number, share = SAME): boolean {
  return Math.abs(a - b) > share * Math.max(Math.abs(a), Math.abs(b));
}

/** The observed rewards of each group of outcomes. A group without any has the mean NaN. */
function summarise(
  { reward, count }: Outcomes,
  groupOf: Int32Array,
  groups: number,
): Record<"size" | "mean" | "scatter", Float64Array> {
  const [size, mean, scatter] = [0, 1, 2].map(() => new Float64Array(groups));
  for (let i = 0; i < groupOf.length; i++) {
    const group = groupOf[i];
    if (group < 0 || Number.isNaN(reward[i])) continue;
    // West's update, which loses nothing to a large mean.
    const shift = reward[i] - mean[group];
    size[group] += count[i];
    mean[group] += shift * (count[i] / size[group]);
    scatter[group] += count[i] * shift * (reward[i] - mean[group]);
  }
  return { size, mean: mean.map((own, group) => (size[group] > 0 ? own : Number.NaN)), scatter };
}

const isNoisy = ({ size, mean, scatter }: ReturnType<typeof summarise>): boolean =>
  scatter.some((own, t) => Math.sqrt(own / size[t]) > SAME * Math.abs(mean[t]));

/**
 * The structure's own rewards. A transition that is listed with several may pay any of them.
 *
 * @param insisted - Whether the user chose them over the log's, however they differ.
 */
export function knownRewards(
  log: Log,
  outcomes: Outcomes,
  layout: Layout,
  insisted: boolean,
): Rewards {
  const { mdp, transitionOf, pairOf } = layout;
  const { payouts, reward, rowStart, successor } = mdp;
  const known = [0, 1].map((side) =>
    reward.map((mean, t) =>
      payouts
        ? extentOf([mean, ...payouts.reward.subarray(payouts.start[t], payouts.start[t + 1])])[side]
        : mean,
    ),
  ) as [Float64Array, Float64Array];
  // A pair that lists one reward throughout gives its mean, so all of its rows are compared with that together.
  const level = mdp.pairAction.map((_, pair) => {
    const row = reward.subarray(rowStart[pair], rowStart[pair + 1]);
    return Number(row.every((own) => own === row[0]));
  });
  const groupOf = transitionOf.map((t, i) => (level[pairOf[i]] ? rowStart[pairOf[i]] : t));
  const logged = summarise(outcomes, groupOf, mdp.transitionCount);
  const nearest = (t: number): number =>
    Math.min(known[1][t], Math.max(known[0][t], logged.mean[t]));
  const noisy = isNoisy(logged);
  const isOdd = (t: number): boolean => t >= 0 && differ(logged.mean[t], nearest(t));
  const refuting = groupOf.findIndex((t) => {
    if (insisted || !(t >= 0 && differ(logged.mean[t], nearest(t), ROUNDED))) return false;
    const error = Math.sqrt(logged.scatter[t]) / logged.size[t];
    return (
      !noisy ||
      (logged.size[t] >= ENOUGH && Math.abs(logged.mean[t] - nearest(t)) > TOO_FAR * error)
    );
  });
  if (refuting >= 0) {
    throw new InputError(
      `${log.name}, line ${outcomes.line[refuting]} refutes the structure: ${describePair(mdp, pairOf[refuting])} does not pay what is listed there. Correct one of them, or choose with --reward-source structure or --reward-source noisy.`,
    );
  }

  const ofTransition = reward.map((mean, t) => (logged.size[t] > 0 ? nearest(t) : mean));
  const ofOutcome = outcomes.reward.map((_, i) => ofTransition[transitionOf[i]] ?? Number.NaN);
  const goingOn = summarise(
    { ...outcomes, reward: ofOutcome },
    pairOf.map((pair, i) => (layout.terminal.has(successor[transitionOf[i]]) ? -1 : pair)),
    mdp.pairCount,
  );
  const range = [extentOf(known[0])[0], extentOf(known[1])[1]] as const;
  const odd = groupOf.findIndex(isOdd);
  return {
    source: "structure",
    ofOutcome: ofOutcome.map((own, i) =>
      firstNumber(own, goingOn.mean[pairOf[i]], outcomes.reward[i], reward[rowStart[pairOf[i]]]),
    ),
    ofTransition,
    known,
    range,
    plausible: [range, range],
    assumptions: ["Each transition pays on average what the structure lists."],
    notes: [
      odd >= 0 &&
        `The log's rewards differ from the structure's, as at line ${outcomes.line[odd]}, and were not used.`,
    ],
  };
}

function firstNumber(...guesses: readonly number[]): number {
  return guesses.find((guess) => !Number.isNaN(guess)) ?? Number.NaN;
}

/** @param fixed - Whether the user says that a transition always pays the same. */
export function loggedRewards(
  log: Log,
  outcomes: Outcomes,
  { mdp, transitionOf, pairOf }: Layout,
  range: Range | undefined,
  fixed: boolean,
): Rewards {
  const { reward, ended } = outcomes;
  if (reward.every(Number.isNaN))
    throw new InputError(
      `${log.name} has no rewards. Add a column "reward" or "cost", name yours with --columns reward=HEADING, or give a structure that has them.`,
    );
  // Steps that terminate often pay quite differently, so they never stand in for those that go on.
  const kindOf = pairOf.map((pair, i) => 2 * pair + ended[i]);
  const byTransition = summarise(outcomes, transitionOf, mdp.transitionCount);
  const byKind = summarise(outcomes, kindOf, 2 * mdp.pairCount);
  const byEnding = summarise(outcomes, ended, 2);
  const ofOutcome = reward.map((own, i) =>
    Number.isNaN(own)
      ? firstNumber(
          byTransition.mean[transitionOf[i]] ?? own,
          byKind.mean[kindOf[i]],
          byEnding.mean[ended[i]],
        )
      : own,
  );
  const blank = ofOutcome.findIndex(Number.isNaN);
  if (blank >= 0)
    throw new InputError(
      `${log.name}, line ${outcomes.line[blank]}: no row that ${ended[blank] ? "terminates" : "goes on"} has a reward. Fill them in, with 0 if nothing was paid.`,
    );

  const filled = { ...outcomes, reward: ofOutcome };
  const own = summarise(filled, transitionOf, mdp.transitionCount);
  const byPair = summarise(filled, pairOf, mdp.pairCount);
  const overall = summarise(filled, new Int32Array(outcomes.length), 1);
  for (let pair = 0; pair < mdp.pairCount; pair++)
    for (let t = mdp.rowStart[pair]; t < mdp.rowStart[pair + 1]; t++)
      if (own.size[t] === 0) own.mean[t] = firstNumber(byPair.mean[pair], overall.mean[0]);

  const all = extentOf(ofOutcome);
  const [goingOn, ending] = [0, 1].map(
    (kind) =>
      range ??
      (byEnding.size[kind] > 0 ? extentOf(ofOutcome.filter((_, i) => ended[i] === kind)) : all),
  );
  const isFixed = fixed && !isNoisy(byTransition);
  const side = (end: number): Float64Array =>
    byTransition.mean.map((mean) => firstNumber(mean, (range ?? all)[end]));
  const missing = sum(outcomes.count.filter((_, i) => Number.isNaN(reward[i])));
  return {
    source: isFixed ? "log" : "noisy",
    ofOutcome,
    ofTransition: own.mean,
    known: isFixed ? [side(0), side(1)] : undefined,
    range,
    plausible: [goingOn, ending],
    assumptions: [
      isFixed && "A transition always pays the same.",
      missing > 0 && "Whether a reward is missing from the log does not depend on its size.",
    ],
    notes: [
      missing > 0 &&
        `${missing} row(s) have no reward. Estimates take the mean of similar rows for them, and guarantees the worst.`,
    ],
  };
}
