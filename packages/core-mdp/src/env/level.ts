import { InputError } from "../errors.js";
import { describeValue } from "../format.js";
import type { Random } from "../random.js";

/** The size of a stress: one number, or a range from which each episode draws uniformly. */
export type Level = number | readonly [low: number, high: number] | LevelSource;

/** Chooses each episode's level itself, as a curriculum does. */
export interface LevelSource {
  /** No draw is larger. */
  readonly most: number;
  draw(): number;
}

/** What a level's ends may be. */
export interface LevelKind {
  readonly words: string;
  accepts(end: number): boolean;
}

/** Each step of delay joins the state, so there is a limit. */
export const DELAY: LevelKind = {
  words: "a whole number from 0 to 1000",
  accepts: (end) => Number.isInteger(end) && end >= 0 && end <= 1000,
};

export const SHARE: LevelKind = {
  words: "a number from 0 to 1",
  accepts: (end) => typeof end === "number" && end >= 0 && end <= 1,
};

export function isLevel(kind: LevelKind, level: unknown): boolean {
  const ends = Array.isArray(level) ? level : [level, level];
  return ends.length === 2 && ends.every(kind.accepts) && ends[0] <= ends[1];
}

/** Checks a level, and gives its greatest value and a way to draw an episode's. */
export function levelOf(
  subject: string,
  kind: LevelKind,
  level: Level,
  random: Random,
): LevelSource {
  if (typeof level === "object" && level && "draw" in level) return level;
  if (!isLevel(kind, level))
    throw new InputError(
      `${subject} must be ${kind.words}, or a range of two, not ${describeValue(level)}.`,
    );
  const [low, high] = typeof level === "number" ? [level, level] : level;
  const between = (): number =>
    kind === DELAY ? low + random.integer(high - low + 1) : random.uniform(low, high);
  return { most: high, draw: () => (low < high ? between() : low) };
}
