import { formatNumber } from "@ballast-rl/core-mdp/format";
import * as Plot from "@observablehq/plot";
import { type Html, html } from "../blocks/html.js";
import { axisTitle } from "./chart.js";

interface Axis {
  readonly name: string;
  readonly levels: readonly number[];
}

/**
 * A grid of values, each written in its cell. It is a table, so that it fits itself to its text.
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
  const shade = Plot.scale({
    color: { type: "linear", scheme: "viridis", domain: extent, clamp: true },
  });
  const cell = (value: number): Html => {
    const ink = value < (extent[0] + extent[1]) / 2 ? "#fff" : "#000";
    const style = Number.isFinite(value) && `background:${shade.apply(value)};color:${ink}`;
    return html`<td style="${style}">${formatNumber(value, Math.abs(value) < 1000 ? 3 : 4)}</td>`;
  };
  const heading = (scope: "row" | "col", level: number): Html =>
    html`<th scope="${scope}">${formatNumber(level, 3)}</th>`;
  const columns = ascending(x);
  const rows = ascending(y)
    .reverse()
    .map(
      (j) =>
        html`<tr>${heading("row", y.levels[j])}${columns.map((i) => cell(values[j][i] ?? Number.NaN))}</tr>\n`,
    );
  return html`<figure>${axisTitle("y", y.name)}<div class="scroll"><table class="heat" aria-label="${label} by ${x.name} and ${y.name}">
<tbody>${rows}</tbody>
<tfoot><tr><td></td>${columns.map((i) => heading("col", x.levels[i]))}</tr></tfoot>
</table></div>${axisTitle("x", x.name)}</figure>`;
}

function ascending({ levels }: Axis): number[] {
  return [...levels.keys()].sort((a, b) => levels[a] - levels[b]);
}
