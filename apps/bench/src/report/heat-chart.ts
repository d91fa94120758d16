import * as Plot from "@observablehq/plot";
import { figure } from "./chart.js";
import { formatNumber } from "./format.js";
import type { Html } from "./html.js";

interface Axis {
  readonly name: string;
  readonly levels: readonly number[];
}

/**
 * A grid of values, each written in its cell.
 *
 * @param values - By y, and then by x.
 * @param extent - The values that get the darkest and the lightest colour.
 */
export function heatChart(
  label: string,
  x: Axis,
  y: Axis,
  values: readonly (readonly number[])[],
  extent: readonly [number, number],
): Html {
  const cells = values.flatMap((row, j) =>
    row.map((value, i) => ({ x: x.levels[i], y: y.levels[j], value })),
  );
  const axisOf = ({ name }: Axis): Plot.ScaleOptions => ({
    label: name,
    type: "band",
    padding: 0.04,
    tickSize: 0,
    tickFormat: (level) => formatNumber(level, 3),
  });
  return figure({
    height: 320,
    marginTop: 8,
    ariaLabel: `${label} by ${x.name} and ${y.name}`,
    x: axisOf(x),
    y: { ...axisOf(y), reverse: true },
    color: { type: "linear", scheme: "viridis", domain: extent, clamp: true },
    marks: [
      Plot.cell(cells, { x: "x", y: "y", fill: "value" }),
      Plot.text(cells, {
        x: "x",
        y: "y",
        text: ({ value }) => formatNumber(value, Math.abs(value) < 1000 ? 3 : 4),
        fill: ({ value }) => (value < (extent[0] + extent[1]) / 2 ? "white" : "black"),
      }),
    ],
  });
}
