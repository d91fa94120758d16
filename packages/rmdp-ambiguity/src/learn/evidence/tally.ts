import { InputError, type Log } from "@ballast-rl/core-mdp";

/** Some rewards, summed up. */
export class RewardSample {
  size = 0;
  mean = 0;
  /** The sum of squared distances from the mean. */
  scatter = 0;
  lowest = Infinity;
  highest = -Infinity;

  /** Chan, Golub and LeVeque's update, which loses nothing to a large mean. */
  add(size: number, mean: number, scatter = 0, lowest = mean, highest = mean): void {
    if (size === 0) return;
    const shift = mean - this.mean;
    this.scatter += scatter + (shift * shift * size * this.size) / (this.size + size);
    this.size += size;
    this.mean += shift * (size / this.size);
    this.lowest = Math.min(this.lowest, lowest);
    this.highest = Math.max(this.highest, highest);
  }

  merge({ size, mean, scatter, lowest, highest }: RewardSample): void {
    this.add(size, mean, scatter, lowest, highest);
  }
}

/** All of a log's rows that have one state, action and ending, by the log's indices. */
export interface Tally {
  readonly state: number;
  readonly action: number;
  readonly next: number;
  readonly ended: boolean;
  /** The first of them. */
  readonly line: number;
  count: number;
  readonly rewards: RewardSample;
}

/** The most entries that a Map can hold. */
const MAX_TALLIES = 2 ** 24;

export function tallyOf(log: Log): Tally[] {
  const tallies = new Map<number, Tally>();
  const endings = 2 * (log.stateIds.length + 1);
  if (log.stateIds.length * log.actionIds.length * endings > Number.MAX_SAFE_INTEGER)
    throw tooVaried(log);
  for (let row = 0; row < log.length; row++) {
    if (log.count[row] === 0) continue;
    const [state, action, next, ended] = [
      log.state[row],
      log.action[row],
      log.next[row],
      log.ended[row],
    ];
    const key = (state * log.actionIds.length + action) * endings + 2 * (next + 1) + ended;
    let tally = tallies.get(key);
    if (!tally) {
      if (tallies.size === MAX_TALLIES) throw tooVaried(log);
      tally = {
        state,
        action,
        next,
        ended: ended === 1,
        line: log.line[row],
        count: 0,
        rewards: new RewardSample(),
      };
      tallies.set(key, tally);
    }
    tally.count += log.count[row];
    if (!Number.isNaN(log.reward[row])) tally.rewards.add(log.count[row], log.reward[row]);
  }
  if (tallies.size === 0) throw new InputError(`${log.name} has only rows with a count of 0.`);
  return [...tallies.values()];
}

function tooVaried({ name }: Log): InputError {
  return new InputError(
    `${name} has over ${MAX_TALLIES} different transitions, or as many states. Group its states into fewer.`,
  );
}
