import { formatNumber, grouped } from "@ballast-rl/core-mdp/format";
import * as Plot from "@observablehq/plot";
import { type Content, Html, html } from "../blocks/html.js";
import { fittedPlot } from "./fitted-plot.js";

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

/** The colour of the i-th of several series. */
export function colourAt(index: number): string {
  const palette = Object.values(COLOURS);
  return palette[index % palette.length];
}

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
    Plot.text([marker], { x: "x", text: "label", frameAnchor: "top", dy: -13 }),
  ];
}

/** One of the widths at which a chart is drawn. The page's CSS shows the one that suits the screen. */
export interface Layout {
  readonly name: "wide" | "narrow" | "panel";
  readonly width: number;
  readonly height: number;
  readonly fontSize: number;
}

const WIDE: Layout = { name: "wide", width: 860, height: 340, fontSize: 13 };
const NARROW: Layout = { name: "narrow", width: 340, height: 250, fontSize: 12 };
const PANEL: Layout = { name: "panel", width: 290, height: 170, fontSize: 12 };

/**
 * A plot as inline SVG, under its legend, drawn once for a laptop and once for a phone.
 *
 * @param plot - A function gives each layout options of its own.
 */
export function figure(
  legend: readonly LegendEntry[],
  plot: Plot.PlotOptions | ((layout: Layout) => Plot.PlotOptions),
): Html {
  const drawings = [WIDE, NARROW].map((layout) =>
    drawing(typeof plot === "function" ? plot(layout) : plot, layout),
  );
  return html`<figure>${legend.length > 0 && legendOf(legend)}${drawings}</figure>`;
}

/** A plot for `panels`, which is small enough for any screen. */
export function smallFigure(plot: Plot.PlotOptions): Html {
  return html`<figure>${drawing(plot, PANEL)}</figure>`;
}

/** The axes' titles stand outside the SVG, where a long one can wrap. */
function drawing(plot: Plot.PlotOptions, { name, width, height, fontSize }: Layout): Html {
  const [marginLeft, marginRight] = name === "wide" ? [60, 30] : [42, 14];
  const frame = { width, height, marginTop: 14, marginLeft, marginRight, marginBottom: 26 };
  const untitled = { ...plot, x: { ...plot.x, label: null }, y: { ...plot.y, label: null } };
  const svg = fittedPlot({ ...frame, ...untitled }, fontSize);
  return html`<div class="${name}">${axisTitle("y", plot.y?.label)}${new Html(svg)}${axisTitle("x", plot.x?.label)}</div>`;
}

export function axisTitle(side: "x" | "y", label: string | null | undefined): Content {
  return label ? html`<div class="${side}-title">${label}</div>` : undefined;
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
