/** Plot does not measure its text. This makes room for it, and drops ticks whose labels would touch. */
import * as Plot from "@observablehq/plot";
// This build of linkedom does not look for `canvas`, which would stop a bundler.
import { parseHTML } from "linkedom/worker";
import { textWidth } from "./text-width.js";

type Sized = Plot.PlotOptions & Record<"width" | "marginLeft" | "marginRight", number>;

const MOST_REDRAWS = 3;
const GAP = 6;
/** The share of a text that lies left of its position. */
const ANCHORS: Readonly<Record<string, number>> = { start: 0, middle: 0.5, end: 1 };

/** A plot as SVG, with its side margins widened until its text is inside it. */
export function fittedPlot(options: Sized, fontSize: number): string {
  const { document } = parseHTML("<html></html>");
  const { width } = options;
  let { marginLeft, marginRight } = options;
  for (let redraws = 0; ; redraws++) {
    const style = { fontSize: `${fontSize}px` };
    const svg = Plot.plot({ style, ...options, document, marginLeft, marginRight });
    thinTicks(svg, fontSize);
    let [left, right] = [0, 0];
    for (const text of Array.from(svg.querySelectorAll("text"))) {
      const [from, to] = edgesOf(text, fontSize);
      [left, right] = [Math.max(left, -from), Math.max(right, to - width)];
    }
    if (left + right === 0 || redraws === MOST_REDRAWS) return svg.outerHTML;
    if (left > 0) marginLeft = Math.min(width / 2, Math.ceil(marginLeft + left + 1));
    if (right > 0) marginRight = Math.min(width / 3, Math.ceil(marginRight + right + 1));
  }
}

/** Each label under the plot gets the room of the widest, so that even ticks stay even. */
function thinTicks(svg: Element, fontSize: number): void {
  const marks = svg.querySelectorAll('[aria-label="x-axis tick"] path');
  const ticks = Array.from(svg.querySelectorAll('[aria-label="x-axis tick label"] text'))
    .map((text, i) => {
      const [left, right] = edgesOf(text, fontSize);
      return { parts: [text, marks[i]], middle: (left + right) / 2, width: right - left };
    })
    .sort((a, b) => a.middle - b.middle);
  const room = GAP + Math.max(...ticks.map(({ width }) => width));
  let kept = -Infinity;
  for (const { parts, middle } of ticks) {
    if (middle - kept < room) for (const part of parts) part?.remove();
    else kept = middle;
  }
}

function edgesOf(text: Element, fontSize: number): [left: number, right: number] {
  let x = 0;
  let anchor: string | null = null;
  for (let node: Element | null = text; node; node = node.parentElement) {
    x += Number(node.getAttribute("transform")?.match(/translate\(([^,)]+)/)?.[1] ?? 0);
    anchor ??= node.getAttribute("text-anchor");
  }
  if (text.getAttribute("transform")?.includes("rotate"))
    return [x - fontSize / 2, x + fontSize / 2];
  const lines = Array.from(text.childNodes, (line) => textWidth(line.textContent ?? "", fontSize));
  const width = Math.max(0, ...lines);
  const left = x - width * ANCHORS[anchor ?? "middle"];
  return [left, left + width];
}
