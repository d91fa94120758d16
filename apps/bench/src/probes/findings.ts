import type { Threat } from "@ballast-rl/agents";

/** Some episodes under one change. */
export interface Point {
  readonly level: number;
  readonly meanReturn: number;
  /** 95%, or NaN where the episodes give none. */
  readonly interval: readonly [low: number, high: number];
  readonly episodes: number;
}

/** One kind of change, at several levels. */
export interface Sweep extends Partial<Pick<Threat, "norm" | "per">> {
  readonly kind: "parameter" | "noise" | "attack";
  readonly name: string;
  /** The level that is no change. */
  readonly usual: number;
  /** By rising level. */
  readonly points: readonly Point[];
}

/** Performance runs from 0, at the return of random actions, to 1, at the undisturbed policy's. */
export interface Yardstick {
  readonly nominal: number;
  readonly randomReturn: number;
}

export function performanceOf(meanReturn: number, { nominal, randomReturn }: Yardstick): number {
  return nominal > randomReturn ? (meanReturn - randomReturn) / (nominal - randomReturn) : 1;
}

export function halfOf({ nominal, randomReturn }: Yardstick): number {
  return (nominal + randomReturn) / 2;
}

export function isHalved({ meanReturn }: Point, yardstick: Yardstick): boolean {
  return performanceOf(meanReturn, yardstick) <= 0.5;
}

/** The tested level nearest to the usual one that halves performance. */
export function halvedAt({ usual, points }: Sweep, yardstick: Yardstick): number | undefined {
  const levels = points.filter((point) => isHalved(point, yardstick)).map(({ level }) => level);
  return levels.sort((a, b) => Math.abs(a - usual) - Math.abs(b - usual))[0];
}
