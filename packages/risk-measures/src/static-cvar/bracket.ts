import type { Shortfalls } from "./induction.js";
import { mixture, type Polyline, valueAt } from "./polyline.js";
import type { CvarTask } from "./task.js";

/** Bounds on z − E[(z − G)⁺]/α at one z, or on its largest value, which is the CVaR. */
export interface Bracket {
  readonly z: number;
  readonly lower: number;
  readonly upper: number;
  /** Bounds on the CVaR from each state, where one pass gives them. */
  readonly byState?: { readonly lower: Float64Array; readonly upper: Float64Array } | undefined;
}

function atStart({ initial }: CvarTask, { first }: Shortfalls): Polyline {
  return mixture(
    first.flatMap((f, state) =>
      initial[state] > 0 ? { f, weight: initial[state], shift: 0 } : [],
    ),
  );
}

/** The bracket at the z from which the shortfalls' x is measured. */
export function bracketAt(task: CvarTask, shortfalls: Shortfalls, z: number): Bracket {
  const { level } = task;
  const value = z - valueAt(atStart(task, shortfalls), 0) / level;
  return { z, lower: value - shortfalls.below / level, upper: value + shortfalls.above / level };
}

/** The bracket at the best z. The function is piecewise linear, so that is at a vertex. */
export function bestBracket(task: CvarTask, shortfalls: Shortfalls): Bracket {
  const { level } = task;
  function peakOf({ x, y }: Polyline): { z: number; value: number } {
    let best = 0;
    for (let i = 1; i < x.length; i++)
      if (x[i] - y[i] / level > x[best] - y[best] / level) best = i;
    return { z: x[best], value: x[best] - y[best] / level };
  }
  const lowered = (value: number): number => value - shortfalls.below / level;
  const raised = (value: number): number => value + shortfalls.above / level;
  const { z, value } = peakOf(atStart(task, shortfalls));
  const values = Float64Array.from(shortfalls.first, (f) => peakOf(f).value);
  const byState = { lower: values.map(lowered), upper: values.map(raised) };
  return { z, lower: lowered(value), upper: raised(value), byState };
}

/** Without a discount the tail does not fade, so the upper bound takes a pass of its own. */
export function fromBothSides<Found extends Bracket>(
  { criterion }: CvarTask,
  pass: (side: "lower" | "upper") => Found,
): Found {
  const found = pass("lower");
  if (criterion !== "total") return found;
  const { upper, byState } = pass("upper");
  return { ...found, upper, byState: byState && { ...byState, lower: found.byState?.lower } };
}

/** Half the width of the widest bound. */
export function errorOf({ lower, upper, byState }: Bracket): number {
  const widest = byState?.upper.reduce(
    (most, high, state) => Math.max(most, high - byState.lower[state]),
    0,
  );
  return Math.max(upper - lower, widest ?? 0) / 2;
}
