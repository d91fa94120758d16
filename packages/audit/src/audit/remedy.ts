import type { ParameterRanges, Stresses } from "@ballast-rl/core-mdp";
import { DISTURBANCES } from "../stress/disturbances.js";
import { type Baselines, byHarm, performanceOf, type Sweep, UNHARMED } from "../stress/sweep.js";
import type { Sizes, StressResult } from "./stresses.js";

/** A policy's weaknesses, as options of `harden`. */
export interface Remedy extends Stresses {
  readonly vary?: ParameterRanges;
  readonly sigma?: number;
  readonly epsilon?: number;
}

/** All of an environment's own ranges at once would spread training thin. */
const MOST_RANGES = 3;

export function remedyFor(
  weaknesses: readonly StressResult[],
  baselines: Baselines,
  sizes: Sizes,
  sweeps: readonly Sweep[],
): Remedy | undefined {
  if (weaknesses.length === 0) return undefined;
  const groups = new Set(weaknesses.map(({ group }) => group));
  const isVaried = groups.has("physics") || sizes.isVaried;
  const disturbances = DISTURBANCES.flatMap(({ name, group, option }) =>
    weaknesses
      .filter((one) => one.name === name && one.group === group)
      .map(({ level }) => [option, level]),
  );
  // The audit's own ε is chosen to do harm, so it counts only where nothing else does.
  const attack = weaknesses.find(
    ({ group, named }) => group === "attack" && (named || groups.size === 1),
  );
  return {
    ...(isVaried && {
      vary: sizes.isVaried ? sizes.ranges : mostHarmful(sizes.ranges, sweeps, baselines),
    }),
    ...Object.fromEntries(disturbances),
    // What the caller named must still hold afterwards.
    ...sizes.named,
    ...(attack && { epsilon: attack.level }),
  };
}

/** All of them, if they do harm only together. */
function mostHarmful(
  ranges: ParameterRanges,
  sweeps: readonly Sweep[],
  baselines: Baselines,
): ParameterRanges {
  const harmful = byHarm(sweeps)
    .filter(({ points }) =>
      points.some(({ meanReturn }) => performanceOf(meanReturn, baselines) < UNHARMED),
    )
    .slice(0, MOST_RANGES);
  return harmful.length > 0
    ? Object.fromEntries(harmful.map(({ name }) => [name, ranges[name]]))
    : ranges;
}
