import * as Plot from "@observablehq/plot";
import type { Html } from "../blocks/html.js";
import { axis, figure, type LegendEntry, type Marker, markerMarks } from "./chart.js";

export interface Series extends LegendEntry {
  /** A point that is not finite leaves a gap. */
  readonly points: readonly (readonly [x: number, y: number])[];
}

interface LineChart {
  readonly xLabel: string;
  readonly yLabel: string;
  readonly series: readonly Series[];
  readonly marker?: Marker | undefined;
  /** Whether equal ratios of x are equally far apart. Each x then gets a tick. */
  readonly logX?: boolean;
}

/** Lines over a shared axis. */
export function lineChart({ xLabel, yLabel, series, marker, logX }: LineChart): Html {
  const lines = series.flatMap(({ colour, dashed, points }) => {
    // Unrounded, a level line's rounding errors would fill the whole axis.
    const drawn = points.map(([x, y]) => [
      x,
      Number.isFinite(y) ? Number(y.toPrecision(7)) : Number.NaN,
    ]);
    const dashes = { stroke: colour, strokeWidth: 1.5, strokeDasharray: "5 4" };
    return dashed
      ? [drawn.length === 1 ? Plot.ruleY([drawn[0][1]], dashes) : Plot.line(drawn, dashes)]
      : [
          Plot.line(drawn, { stroke: colour, strokeWidth: 2.5 }),
          Plot.dot(drawn, { fill: colour, r: points.length > 25 ? 2 : 3.5 }),
        ];
  });
  const legend = series.length === 1 && series[0].name === yLabel ? [] : series;
  return figure(legend, ({ name }) => ({
    ariaLabel: `${yLabel} against ${xLabel}`,
    x: {
      ...axis(xLabel),
      ...(logX
        ? { type: "log", ticks: series[0].points.map(([x]) => x) }
        : { ticks: name === "wide" ? 8 : 4 }),
    },
    y: { ...axis(yLabel), grid: true, nice: true, ticks: 6 },
    marks: [...markerMarks(marker), ...lines],
  }));
}
