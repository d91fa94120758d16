import type { JobClient } from "../jobs/runner.js";
import { settingAt } from "../ranges.js";
import { byHarm, type Sweep } from "../stress/sweep.js";

export const HEAT_MAP_SIDE = 7;

export interface HeatMapAxis {
  readonly name: string;
  readonly levels: readonly number[];
}

/** Two parameters changed together. */
export interface HeatMap {
  readonly x: HeatMapAxis;
  readonly y: HeatMapAxis;
  /** By y, and then by x. */
  readonly meanReturns: readonly (readonly number[])[];
}

/** Of the two parameters that did the most harm alone. */
export async function heatMapOf(
  client: JobClient,
  sweeps: readonly Sweep[],
  episodes: number,
): Promise<HeatMap> {
  const ranked = byHarm(sweeps);
  if (ranked.length < 2) throw new Error("Fewer than two parameters could be tested.");
  const { simulator } = client.testbed;
  const [x, y] = ranked.map(({ name }): HeatMapAxis => {
    const range = { [name]: simulator.parameterRanges?.[name] ?? ([0, 0] as const) };
    const levels = Array.from(
      { length: HEAT_MAP_SIDE },
      (_, i) => settingAt(range, [i / (HEAT_MAP_SIDE - 1)], simulator)[name],
    );
    return { name, levels: [...new Set(levels)] };
  });
  const rows = y.levels.map((row) =>
    client.run(
      "meanReturns",
      x.levels.map((column) => ({ [x.name]: column, [y.name]: row })),
      episodes,
    ),
  );
  return { x, y, meanReturns: await Promise.all(rows) };
}
