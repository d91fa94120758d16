import type { Mdp, Metrics, StationaryTable } from "@ballast-rl/core-mdp";
import { choiceOf } from "../../models/policy-file.js";
import { table } from "../../report/blocks.js";
import { COLOURS } from "../../report/chart.js";
import type { Html } from "../../report/html.js";
import { lineChart, type Series } from "../../report/line-chart.js";

const PALETTE = [COLOURS.blue, COLOURS.green, COLOURS.orange];

/**
 * Metrics against steps.
 *
 * @param names - The legend's name for each metric to draw.
 * @param reference - A level to draw beside them.
 */
export function learningCurve(
  history: readonly Metrics[],
  yLabel: string,
  names: Readonly<Record<string, string>>,
  reference?: readonly [name: string, level: number],
): Html {
  const series = Object.entries(names).map(
    ([metric, name], i): Series => ({
      name,
      colour: PALETTE[i],
      points: history.map((at) => [at.steps, at[metric]]),
    }),
  );
  if (reference) {
    const [name, level] = reference;
    const points = history.map(({ steps }) => [steps, level] as const);
    series.push({ name, colour: COLOURS.grey, dashed: true, points });
  }
  return lineChart({ xLabel: "Steps", yLabel, series });
}

/** Each state's action, and any further columns. */
export function policyTable(
  mdp: Mdp,
  policy: StationaryTable,
  more?: (state: number) => Readonly<Record<string, string | number>>,
): Html {
  return table(
    [...mdp.stateIds.keys()],
    (state) => ({
      State: mdp.stateIds[state],
      Action: choiceOf(mdp, policy, state),
      ...more?.(state),
    }),
    "policy.csv has every action.",
  );
}
