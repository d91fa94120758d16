import { InputError } from "../errors.js";
import type { Id } from "../mdp/mdp.js";
import type { Feature } from "./features.js";

/** What happened, one transition a row, in order. Treat its arrays as read-only. */
export interface Log {
  /** Names it in a message. */
  readonly name: string;
  readonly length: number;
  readonly stateIds: readonly string[];
  readonly actionIds: readonly string[];
  readonly state: Int32Array;
  readonly action: Int32Array;
  /** −1 where no state was recorded: the episode terminated there, or was cut off. */
  readonly next: Int32Array;
  /** NaN where it was not observed. A log of costs has their negatives here. */
  readonly reward: Float64Array;
  /** How many times the row happened. */
  readonly count: Float64Array;
  /** 1 where the episode terminated, so that nothing more was earned. A time limit is no such end. */
  readonly ended: Int32Array;
  /** Each row's line in its file, or its number from 1. */
  readonly line: Int32Array;
  /** In a log of episodes, episode `e` has rows `episodeStart[e]` up to `episodeStart[e + 1]`. */
  readonly episodeStart?: Int32Array | undefined;
  /** The probability with which each row's action was chosen, where that was logged. */
  readonly propensity?: Float64Array | undefined;
  /** Whether each pair's number of rows was fixed beforehand, as in `sampleLog` and in no trajectory. */
  readonly fixedCounts?: boolean | undefined;
  /** Whether it recorded costs, and not rewards. */
  readonly costs?: boolean | undefined;
  /** The columns that make up a state, unless that is a plain column `state`. */
  readonly features?: readonly Feature[] | undefined;
  /** Whatever was skipped or assumed in reading it. Show these to the user. */
  readonly notes: readonly string[];
}

/** One row of a log: a transition, or with `episode` a visit. */
export interface LogRow {
  readonly state: Id;
  /** An episode's last row may lack it, and then gives only the state that was reached. */
  readonly action?: Id | undefined;
  /** It may be left out if the episode terminated, or if the row has an `episode`. */
  readonly nextState?: Id | undefined;
  readonly reward?: number | undefined;
  /** In place of `reward`, where less is better. */
  readonly cost?: number | undefined;
  /** @defaultValue 1 */
  readonly count?: number | undefined;
  /** @defaultValue false */
  readonly terminated?: boolean | undefined;
  /** Whether a time limit cut the episode off. A row that is also `terminated` did terminate. @defaultValue false */
  readonly truncated?: boolean | undefined;
  readonly episode?: Id | undefined;
  /** Counts an episode's rows in equal steps. @defaultValue the order of `time`, or else of the rows */
  readonly step?: number | undefined;
  readonly time?: number | undefined;
  /** The probability with which the action was chosen. */
  readonly propensity?: number | undefined;
}

/** What an episode's last row means: nothing more was earned, or the record stops while the episode goes on. */
export type LastRow = "ended" | "cut-off";

export function isCutOff({ next, ended }: Pick<Log, "next" | "ended">, row: number): boolean {
  return next[row] < 0 && ended[row] === 0;
}

/** Leaving such rows out would overstate how often episodes terminate. */
export function requireNextStates(log: Log, method: string): void {
  const row = log.next.findIndex((_, index) => isCutOff(log, index));
  if (row < 0) return;
  throw new InputError(
    `${log.name}, line ${log.line[row]}: an episode is cut off before its next state, which ${method} needs. Record that state in a last row without an action, or use the default method of learn.`,
  );
}
