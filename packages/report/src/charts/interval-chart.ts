import { formatNumber } from "@ballast-rl/core-mdp/format";
import type { Estimate } from "@ballast-rl/core-mdp/statistics";
import * as Plot from "@observablehq/plot";
import type { Html } from "../blocks/html.js";
import { axis, COLOURS, figure, type Layout, type Marker, markerMarks } from "./chart.js";
import { wrapped } from "./text-width.js";

interface Interval extends Estimate {
  readonly name: string;
  /** The scores behind it. */
  readonly runs?: readonly number[];
  readonly colour?: string;
}

const ROW_HEIGHT = 26;
const WIDEST_NAME = 260;

/** One row for each estimate, over its runs. What is not finite is written but not drawn. */
export function intervalChart(label: string, rows: readonly Interval[], marker?: Marker): Html {
  const finite = (x: number): number => (Number.isFinite(x) ? x : Number.NaN);
  const colourOf = ({ colour }: Interval): string => colour ?? COLOURS.blue;
  const runs = rows.flatMap(({ name, runs = [] }) =>
    runs.map((run) => ({ name, run: finite(run) })),
  );
  // Where all values are equal, Plot would draw an empty interval across the whole chart.
  const spread = rows.filter(({ interval: [low, high] }) => low < high);
  const marks = [
    ...markerMarks(marker),
    Plot.ruleY(spread, {
      y: "name",
      x1: ({ interval }) => finite(interval[0]),
      x2: ({ interval }) => finite(interval[1]),
      stroke: colourOf,
      strokeWidth: 3,
    }),
    Plot.dot(runs, { y: "name", x: "run", fill: COLOURS.grey, fillOpacity: 0.7, r: 3 }),
    Plot.dot(rows, { y: "name", x: ({ value }) => finite(value), fill: colourOf, r: 5 }),
  ];
  return figure([], (layout) => {
    const { rowHeight, sides, labels } = (layout.name === "wide" ? beside : above)(rows, layout);
    const marginTop = marker ? 22 : 4;
    return {
      ...sides,
      height: rowHeight * rows.length + marginTop + 26,
      marginTop,
      ariaLabel: label,
      x: { ...axis(label), grid: true, ticks: layout.name === "wide" ? 5 : 4, inset: 12 },
      y: {
        type: "point",
        domain: rows.map(({ name }) => name),
        axis: null,
        padding: 0.5,
        align: layout.name === "wide" ? 0.5 : 1 - 10 / rowHeight,
      },
      marks: [...marks, ...labels],
    };
  });
}

/** Where the rows' names and values are written. */
interface Labelling {
  readonly rowHeight: number;
  readonly sides: { readonly marginLeft: number; readonly marginRight: number };
  readonly labels: readonly Plot.Markish[];
}

const valueText = ({ value }: Interval): string => formatNumber(value);

function beside(rows: readonly Interval[], { fontSize }: Layout): Labelling {
  const { text, height } = namesWithin(rows, WIDEST_NAME, fontSize);
  return {
    rowHeight: ROW_HEIGHT - fontSize + height,
    sides: { marginLeft: WIDEST_NAME + 10, marginRight: 100 },
    labels: [
      Plot.text(rows, { y: "name", text, frameAnchor: "left", textAnchor: "end", dx: -10 }),
      Plot.text(rows, {
        y: "name",
        text: valueText,
        frameAnchor: "right",
        textAnchor: "start",
        dx: 10,
      }),
    ],
  };
}

function above(rows: readonly Interval[], { width, fontSize }: Layout): Labelling {
  const { text, height } = namesWithin(rows, width - 110, fontSize);
  // The halo keeps grid lines out of the letters.
  const over = {
    y: "name",
    lineAnchor: "bottom",
    dy: -10,
    fill: "currentColor",
    stroke: "var(--paper)",
  } as const;
  return {
    rowHeight: ROW_HEIGHT + height,
    sides: { marginLeft: 4, marginRight: 4 },
    labels: [
      Plot.text(rows, { ...over, text, frameAnchor: "left" }),
      Plot.text(rows, { ...over, text: valueText, frameAnchor: "right" }),
    ],
  };
}

/** Each row's name, broken into lines, and the height of the tallest. */
function namesWithin(
  rows: readonly Interval[],
  width: number,
  fontSize: number,
): { text: string[]; height: number } {
  const lines = rows.map(({ name }) => wrapped(name, width, fontSize));
  return {
    text: lines.map((own) => own.join("\n")),
    height: fontSize * Math.max(1, ...lines.map(({ length }) => length)),
  };
}
