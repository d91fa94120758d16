import { formatShare } from "@ballast-rl/core-mdp/format";
import * as Plot from "@observablehq/plot";
import type { Html } from "../blocks/html.js";
import { axis, figure, type LegendEntry } from "./chart.js";

interface Sample extends LegendEntry {
  readonly values: ArrayLike<number>;
}

const BINS = 30;
const TAIL_POINTS = 150;

const percent = (share: number): string => formatShare(share, 3);

/** Bars side by side: for each value if there are few and far apart, and else for equal stretches. */
export function histogram(label: string, samples: readonly Sample[]): Html {
  const distinct = new Set(samples.flatMap((own) => Array.from(own.values)));
  const values = [...distinct].sort((a, b) => a - b);
  const span = values[values.length - 1] - values[0] || Math.abs(values[0]) || 1;
  const gap = values
    .slice(1)
    .reduce((least, value, i) => Math.min(least, value - values[i]), span / 16);
  const few = gap >= span / BINS;
  const width = few ? gap : span / BINS;
  const centreOf = (value: number): number =>
    few ? value : values[0] + width * Math.round((value - values[0]) / width);

  const bars = samples.flatMap(({ values: own, colour }, place) => {
    const shares = new Map<number, number>();
    for (const value of Float64Array.from(own).sort())
      shares.set(centreOf(value), (shares.get(centreOf(value)) ?? 0) + 1 / own.length);
    const edge = (centre: number, i: number): number =>
      centre + 0.8 * width * (i / samples.length - 0.5);
    return Plot.rect([...shares], {
      x1: ([centre]) => edge(centre, place),
      x2: ([centre]) => edge(centre, place + 1),
      y1: 0,
      y2: ([, share]) => share,
      fill: colour,
    });
  });
  return figure(samples, {
    height: 250,
    ariaLabel: `Distribution of ${label}`,
    x: { ...axis(label), ticks: 8 },
    y: { ...axis("Share of episodes"), grid: true, nice: true, ticks: 5, tickFormat: percent },
    marks: [...bars, Plot.ruleY([0], { strokeOpacity: 0.35 })],
  });
}

/** The share of each sample that is at least as bad as a value, on a scale that shows rare ones. */
export function tailChart(label: string, samples: readonly Sample[], worst: "low" | "high"): Html {
  const lines = samples.map(({ values, colour }) => {
    const sorted = Float64Array.from(values).sort();
    const { length } = sorted;
    const ranks = Array.from({ length: TAIL_POINTS + 1 }, (_, i) =>
      Math.round(length ** (i / TAIL_POINTS)),
    );
    const points = [...new Set(ranks)].map((rank) => [
      sorted[worst === "low" ? rank - 1 : length - rank],
      rank / length,
    ]);
    return Plot.line(points, { stroke: colour, strokeWidth: 2.5, curve: "step-after" });
  });
  return figure([], {
    height: 250,
    ariaLabel: `Tail of ${label}`,
    x: { ...axis(label), ticks: 8, inset: 8 },
    y: {
      ...axis(`Share of episodes this ${worst} or ${worst}er`),
      type: "log",
      grid: true,
      ticks: [1e-4, 1e-3, 1e-2, 0.1, 1],
      tickFormat: percent,
    },
    marks: lines,
  });
}
