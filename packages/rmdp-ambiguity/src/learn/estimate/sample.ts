import { Random } from "@ballast-rl/core-mdp";
import type { LogProblem } from "../problem/problem.js";

/** A part of a log. */
export interface LogSample {
  /** How often it has each outcome. */
  readonly counts: Float64Array;
  /** Its episodes, if it is made of whole ones. */
  readonly episodes?: Int32Array | undefined;
}

/** The share of a log that chooses the policy. The rest judges it. */
const TRAINING_SHARE = 0.5;
/** Fewer episodes than this are too uneven to share out, so their rows are. */
const FEWEST_EPISODES = 20;

export function wholeOf({ log: { episodeStart }, outcomes }: LogProblem): LogSample {
  return { counts: outcomes.count, episodes: episodeStart?.subarray(1).map((_, i) => i) };
}

/**
 * Splits a log at random into a part that chooses a policy, and a held-out part that judges it. A log
 * always splits the same way, so trying other seeds can neither fish for a verdict nor leak the held-out part.
 */
export function splitOf(problem: LogProblem): [training: LogSample, heldOut: LogSample] {
  const { log, outcomes } = problem;
  const { episodes } = wholeOf(problem);
  if (!episodes || (episodes.length < FEWEST_EPISODES && !log.propensity)) {
    // Outcomes are sorted, so one fixed stream would tilt the same outcome of every log the same way.
    const random = new Random(
      outcomes.count.reduce((hash, count) => (Math.imul(hash, 31) + count) | 0, 0),
    );
    const counts = outcomes.count.map((count) => binomial(count, TRAINING_SHARE, random));
    return [{ counts }, { counts: outcomes.count.map((count, i) => count - counts[i]) }];
  }
  new Random(0).shuffle(episodes);
  const cut = Math.floor(TRAINING_SHARE * episodes.length);
  const sampleOf = (own: Int32Array): LogSample => {
    const counts = new Float64Array(outcomes.length);
    forEachRow(problem, own, (row) => {
      if (outcomes.ofRow[row] >= 0) counts[outcomes.ofRow[row]]++;
    });
    return { counts, episodes: own.sort() };
  };
  return [sampleOf(episodes.slice(0, cut)), sampleOf(episodes.slice(cut))];
}

export function forEachRow(
  { log }: LogProblem,
  episodes: Int32Array,
  visit: (row: number) => void,
): void {
  const starts = log.episodeStart as Int32Array;
  for (const episode of episodes)
    for (let row = starts[episode]; row < starts[episode + 1]; row++) visit(row);
}

/** How many of a sample's episodes start in each state. One made of rows has all of the log's starts. */
export function startsOf(problem: LogProblem, sample: LogSample): Float64Array {
  const { log, layout } = problem;
  const starts = new Float64Array(layout.mdp.stateCount);
  const episodes = sample.episodes?.length ? sample.episodes : wholeOf(problem).episodes;
  for (const episode of episodes ?? [])
    starts[layout.stateOf[log.state[(log.episodeStart as Int32Array)[episode]]]]++;
  return starts;
}

/** Halves a large count at its median uniform variate, which is Beta (Devroye, "Non-Uniform Random Variate Generation", X.4). */
function binomial(count: number, probability: number, random: Random): number {
  if (count <= 16) {
    let successes = 0;
    for (let i = 0; i < count; i++) if (random.uniform() < probability) successes++;
    return successes;
  }
  const rank = Math.ceil(count / 2);
  const below = random.gamma(rank);
  const median = below / (below + random.gamma(count + 1 - rank));
  return median < probability
    ? rank + binomial(count - rank, (probability - median) / (1 - median), random)
    : binomial(rank - 1, probability / median, random);
}
