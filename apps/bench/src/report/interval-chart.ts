import type { Estimate } from "@ballast-rl/core-mdp/statistics";
import * as Plot from "@observablehq/plot";
import { axis, COLOURS, figure, type Marker, markerMarks } from "./chart.js";
import { formatNumber } from "./format.js";
import type { Html } from "./html.js";

export interface Interval extends Estimate {
  readonly name: string;
  /** The scores behind it. */
  readonly runs: readonly number[];
  readonly colour?: string;
}

const ROW_HEIGHT = 26;

/** One row for each estimate, over its runs. What is not finite is written but not drawn. */
export function intervalChart(label: string, rows: readonly Interval[], marker?: Marker): Html {
  const finite = (x: number): number => (Number.isFinite(x) ? x : Number.NaN);
  const colourOf = ({ colour }: Interval): string => colour ?? COLOURS.blue;
  const runs = rows.flatMap(({ name, runs }) => runs.map((run) => ({ name, run: finite(run) })));
  return figure({
    height: ROW_HEIGHT * rows.length + (marker ? 82 : 60),
    marginTop: marker ? 30 : 8,
    marginLeft: 240,
    marginRight: 100,
    ariaLabel: label,
    x: { ...axis(label), labelAnchor: "center", grid: true, ticks: 5, inset: 12 },
    y: {
      type: "point",
      domain: rows.map(({ name }) => name),
      label: null,
      tickSize: 0,
      padding: 0.5,
    },
    marks: [
      ...markerMarks(marker),
      Plot.dot(runs, { y: "name", x: "run", fill: COLOURS.grey, fillOpacity: 0.5, r: 2.5 }),
      // Where all values are equal, Plot would draw an empty interval across the whole chart.
      Plot.ruleY(
        rows.filter(({ interval: [low, high] }) => low < high),
        {
          y: "name",
          x1: ({ interval }) => finite(interval[0]),
          x2: ({ interval }) => finite(interval[1]),
          stroke: colourOf,
          strokeWidth: 3,
        },
      ),
      Plot.dot(rows, { y: "name", x: ({ value }) => finite(value), fill: colourOf, r: 5 }),
      Plot.text(rows, {
        y: "name",
        text: ({ value }) => formatNumber(value),
        frameAnchor: "right",
        textAnchor: "start",
        dx: 10,
      }),
    ],
  });
}
