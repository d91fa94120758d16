import type { Metrics } from "@ballast-rl/core-mdp";
import type { Html } from "@ballast-rl/report/blocks";
import { COLOURS, lineChart, type Series } from "@ballast-rl/report/charts";

const PALETTE = [COLOURS.blue, COLOURS.green, COLOURS.orange];

type Reference = readonly [name: string, level: number, colour?: string];

/**
 * Metrics against steps.
 *
 * @param names - The legend's name for each metric to draw.
 * @param references - Levels to draw beside them.
 */
export function learningCurve(
  history: readonly Metrics[],
  yLabel: string,
  names: Readonly<Record<string, string>>,
  ...references: readonly Reference[]
): Html {
  const curves = Object.entries(names).map(
    ([metric, name], i): Series => ({
      name,
      colour: PALETTE[i],
      points: history.map((at) => [at.steps, at[metric]]),
    }),
  );
  const levels = references.map(
    ([name, level, colour = COLOURS.grey]): Series => ({
      name,
      colour,
      dashed: true,
      points: history.map(({ steps }) => [steps, level]),
    }),
  );
  return lineChart({ xLabel: "Steps", yLabel, series: [...curves, ...levels] });
}
