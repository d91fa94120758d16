import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { formatNumber, grouped } from "./format.js";
import { Html, html } from "./html.js";

/** From Okabe and Ito's palette, which colour-blind readers can tell apart. */
export const COLOURS = {
  blue: "#0072b2",
  orange: "#d55e00",
  green: "#009e73",
  purple: "#cc79a7",
  yellow: "#e69f00",
  sky: "#56b4e9",
  grey: "#8a94a3",
} as const;

export interface LegendEntry {
  readonly name: string;
  readonly colour: string;
  /** For a reference, which is drawn thin and without dots. */
  readonly dashed?: boolean;
}

export function axis(label: string): Plot.ScaleOptions {
  return { label, labelArrow: "none", tickFormat };
}

/** A vertical line with a label. */
export interface Marker {
  readonly x: number;
  readonly label: string;
}

export function markerMarks(marker: Marker | undefined): Plot.Markish[] {
  if (!marker) return [];
  return [
    Plot.ruleX([marker.x], { strokeOpacity: 0.35 }),
    Plot.text([marker], { x: "x", text: "label", frameAnchor: "top", dy: -16 }),
  ];
}

/** A plot as inline SVG, under its legend. */
export function figure(plot: Plot.PlotOptions, legend: readonly LegendEntry[] = []): Html {
  const svg = Plot.plot({
    document: parseHTML("<html></html>").document,
    width: 860,
    height: 380,
    marginTop: 36,
    marginLeft: 76,
    marginRight: 40,
    marginBottom: 48,
    style: { fontSize: "13px" },
    ...plot,
  });
  return html`<figure>${legend.length > 0 && legendOf(legend)}${new Html(svg.outerHTML)}</figure>`;
}

export function legendOf(entries: readonly LegendEntry[]): Html {
  const keys = entries.map(
    ({ name, colour, dashed }) =>
      html`<span><i style="border-top-style:${dashed ? "dashed" : "solid"};border-color:${colour}"></i>${name}</span>`,
  );
  return html`<div class="legend">${keys}</div>`;
}

function tickFormat(tick: number): string {
  return Number.isInteger(tick) && Math.abs(tick) < 1e10 ? grouped(tick) : formatNumber(tick, 8);
}
