import * as Plot from "@observablehq/plot";
import type { Html } from "../blocks/html.js";
import { axis, smallFigure } from "./chart.js";

export interface Band {
  readonly colour: string;
  readonly points: readonly { x: number; y: number; interval: readonly [number, number] }[];
  /** A level of y to compare the points with. */
  readonly reference: number;
}

interface BandChart {
  readonly xLabel: string;
  readonly yLabel: string;
  /** Shared by the charts that stand side by side. */
  readonly yDomain: readonly [number, number];
  readonly bands: readonly Band[];
  /** Given for a logarithmic axis. */
  readonly logDomain?: readonly [number, number] | undefined;
  /** An x to mark. */
  readonly marked?: number | undefined;
}

/** A small chart of lines inside their intervals, for `panels`. */
export function bandChart({ xLabel, yLabel, yDomain, bands, logDomain, marked }: BandChart): Html {
  return smallFigure({
    ariaLabel: `${yLabel} against ${xLabel}`,
    x: {
      ...axis(xLabel),
      ...(logDomain
        ? { type: "log", domain: logDomain, ticks: roundTicks(...logDomain) }
        : { ticks: 4 }),
    },
    y: { ...axis(yLabel), domain: yDomain, grid: true, nice: true, ticks: 4 },
    marks: [
      marked !== undefined ? Plot.ruleX([marked], { strokeOpacity: 0.35 }) : undefined,
      bands.map(({ colour, points, reference }) => [
        Plot.ruleY([reference], { stroke: colour, strokeOpacity: 0.6, strokeDasharray: "4 4" }),
        Plot.areaY(points, {
          x: "x",
          // The band narrows to a point that has no interval, so that its neighbours keep theirs.
          y1: ({ y, interval: [low] }) => (Number.isNaN(low) ? y : low),
          y2: ({ y, interval: [, high] }) => (Number.isNaN(high) ? y : high),
          fill: colour,
          fillOpacity: 0.2,
        }),
        Plot.line(points, { x: "x", y: "y", stroke: colour, strokeWidth: 2 }),
        Plot.dot(points, { x: "x", y: "y", fill: colour, r: 2.5 }),
      ]),
    ],
  });
}

/** Of 1, 2, 5, 10, …, as many as have room. */
function roundTicks(low: number, high: number): number[] {
  const decades = Array.from(
    { length: Math.ceil(Math.log10(high / low)) + 2 },
    (_, i) => Math.floor(Math.log10(low)) + i,
  );
  const ticksOf = (digits: readonly number[]): number[] =>
    decades
      .flatMap((decade) => digits.map((digit) => Number(`${digit}e${decade}`)))
      .filter((tick) => tick >= low && tick <= high);
  return [[1, 2, 5], [1, 5], [1]].map(ticksOf).find(({ length }) => length <= 6) ?? ticksOf([1]);
}
