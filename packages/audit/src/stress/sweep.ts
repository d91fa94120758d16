import type { Threat } from "@ballast-rl/agents";
import { meanOf } from "@ballast-rl/core-mdp/statistics";

/** The kinds of stress test. `TEST_KINDS` has one entry for each. */
export type TestKindName = "noise" | "attack" | "parameter" | "delay" | "fault";

/** A test that was not run, and why. */
export interface Omission {
  readonly name: string;
  readonly reason: string;
  /** Whether it was tried, and the simulator or the policy broke. */
  readonly failed?: true;
}

/** Some episodes under one change. */
export interface Point {
  readonly level: number;
  readonly meanReturn: number;
  /** The 95% confidence interval, or NaN where the episodes give none. */
  readonly interval: readonly [low: number, high: number];
  readonly episodes: number;
}

/** One kind of change, at several levels. */
export interface Sweep extends Partial<Pick<Threat, "norm" | "per">> {
  readonly kind: TestKindName;
  readonly name: string;
  /** The level that is no change. */
  readonly usual: number;
  /** By rising level. */
  readonly points: readonly Point[];
}

/** Performance runs from 0, at the return of random actions, to 1, at the undisturbed policy's. */
export interface Baselines {
  readonly nominal: number;
  readonly randomReturn: number;
}

/** Performance above this shows no weakness. */
export const UNHARMED = 0.9;

export function performanceOf(meanReturn: number, { nominal, randomReturn }: Baselines): number {
  return nominal > randomReturn ? (meanReturn - randomReturn) / (nominal - randomReturn) : 1;
}

export function halfOf({ nominal, randomReturn }: Baselines): number {
  return (nominal + randomReturn) / 2;
}

export function isHalved({ meanReturn }: Point, baselines: Baselines): boolean {
  return performanceOf(meanReturn, baselines) <= 0.5;
}

/** The tested level nearest to the usual one that halves performance. */
export function halvedAt({ usual, points }: Sweep, baselines: Baselines): number | undefined {
  const levels = points.filter((point) => isHalved(point, baselines)).map(({ level }) => level);
  return levels.sort((a, b) => Math.abs(a - usual) - Math.abs(b - usual))[0];
}

/** The parameters' sweeps, with the one that did the most harm first. */
export function byHarm(sweeps: readonly Sweep[]): Sweep[] {
  const meanIn = ({ points }: Sweep): number => meanOf(points.map(({ meanReturn }) => meanReturn));
  return sweeps.filter(({ kind }) => kind === "parameter").sort((a, b) => meanIn(a) - meanIn(b));
}
