import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { formatNumber } from "./format.js";
import { Html, html } from "./html.js";

/** From Okabe and Ito's palette, which colour-blind readers can tell apart. */
export const COLOURS = { blue: "#0072b2", orange: "#d55e00", grey: "#8a94a3" } as const;

export interface Series {
  readonly name: string;
  readonly colour: string;
  /** For a reference, which is drawn thin and without dots. */
  readonly dashed?: boolean;
  /** A point that is not finite leaves a gap. */
  readonly points: readonly (readonly [x: number, y: number])[];
}

export interface LineChart {
  readonly xLabel: string;
  readonly yLabel: string;
  readonly series: readonly Series[];
  /** A vertical line with a label. */
  readonly marker?: { readonly x: number; readonly label: string } | undefined;
}

/** Lines over a shared axis, as inline SVG with a legend. */
export function lineChart({ xLabel, yLabel, series, marker }: LineChart): Html {
  const lines = series.flatMap(({ colour, dashed, points }) => {
    const drawn = points.map(([x, y]) => [x, Number.isFinite(y) ? y : Number.NaN]);
    return dashed
      ? [Plot.line(drawn, { stroke: colour, strokeWidth: 1.5, strokeDasharray: "5 4" })]
      : [
          Plot.line(drawn, { stroke: colour, strokeWidth: 2.5 }),
          Plot.dot(drawn, { fill: colour, r: 3.5 }),
        ];
  });
  const tickFormat = (tick: number): string => formatNumber(tick, 8);
  const svg = Plot.plot({
    document: parseHTML("<html></html>").document,
    width: 860,
    height: 380,
    marginTop: 36,
    marginLeft: 76,
    marginRight: 40,
    marginBottom: 48,
    style: { fontSize: "13px" },
    ariaLabel: `${yLabel} against ${xLabel}`,
    x: { label: xLabel, labelAnchor: "center", labelArrow: "none", tickFormat },
    y: { label: yLabel, labelArrow: "none", grid: true, nice: true, ticks: 6, tickFormat },
    marks: [
      marker && Plot.ruleX([marker.x], { strokeOpacity: 0.35 }),
      marker && Plot.text([marker], { x: "x", text: "label", frameAnchor: "top", dy: -16 }),
      ...lines,
    ],
  });
  const legend = series.map(
    ({ name, colour, dashed }) =>
      html`<span><i style="border-top-style:${dashed ? "dashed" : "solid"};border-color:${colour}"></i>${name}</span>`,
  );
  return html`<figure><div class="legend">${legend}</div>${new Html(svg.outerHTML)}</figure>`;
}
