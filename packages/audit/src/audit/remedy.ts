import { scaleOf } from "@ballast-rl/agents/seams";
import { isContinuous, type ParameterRanges } from "@ballast-rl/core-mdp";
import { DISTURBANCES } from "../stress/disturbances.js";
import { rounded } from "../stress/search.js";
import { type Baselines, byHarm, performanceOf, type Sweep, UNHARMED } from "../stress/sweep.js";
import { shiftUnitsOf } from "../testbed.js";
import type { Session } from "./session.js";
import type { Sizes, StressResult } from "./stresses.js";

/** A training run that meets a policy's weaknesses: a method's name, and options for `trainMethod`. */
export interface Remedy {
  readonly method: string;
  readonly options: Readonly<Record<string, unknown>>;
}

const BASE_LEARNERS = ["ppo", "sac", "td3", "dqn", "mpo"];
/** Drawing all of an environment's own ranges at once makes many episodes hopeless. */
const MOST_RANGES = 2;

export function remedyFor(
  weaknesses: readonly StressResult[],
  { client: { testbed }, baselines }: Session,
  sizes: Sizes,
  sweeps: readonly Sweep[],
): Remedy | undefined {
  if (weaknesses.length === 0) return undefined;
  const { policy, simulator, units } = testbed;
  const groups = new Set(weaknesses.map(({ group }) => group));
  const options: Record<string, unknown> = {};
  if (groups.has("physics") || (groups.has("together") && sizes.isVaried))
    options.randomize = sizes.isVaried
      ? sizes.ranges
      : mostHarmful(sizes.ranges, sweeps, baselines);
  for (const { name, option } of DISTURBANCES) {
    const level =
      weaknesses.find((one) => one.name === name && one.group !== "attack")?.level ??
      (groups.has("together") ? sizes.named[option] : undefined);
    if (level === undefined) continue;
    if (option === "sigma" || option === "sensorBias") {
      // Training takes these in the environment's units.
      const scale = Array.from(scaleOf(policy.actor, units));
      const each = scale.map((unit, i) =>
        rounded(unit * (typeof level === "number" ? level : level[i]), 2),
      );
      options[option === "sigma" ? "observationNoise" : option] =
        new Set(each).size > 1 ? each : each[0];
    } else {
      // A range from 0 keeps the undisturbed task among the episodes.
      const isRanged = option !== "actionNoise" && option !== "randomActions";
      options[option] = isRanged && typeof level === "number" ? [0, level] : level;
    }
  }

  // The audit's own ε is chosen to do harm, so it counts only where nothing else does.
  const attack = weaknesses.find(
    ({ group, named }) => group === "attack" && (named || groups.size === 1),
  );
  if (attack) {
    const isRaw = shiftUnitsOf(testbed)?.units === "raw";
    return {
      method: "sa-ppo",
      options: {
        ...options,
        epsilon: attack.level,
        ...(isRaw && { normalizeObservations: false }),
      },
    };
  }
  const { actionSpace: space } = simulator;
  const fitsSac = isContinuous(space) && [...space.low, ...space.high].every(Number.isFinite);
  const own = BASE_LEARNERS.find((name) => name === policy.about.method && !policy.about.source);
  return { method: own ?? (fitsSac ? "sac" : "ppo"), options };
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
