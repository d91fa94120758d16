import { counted, type Fact, formatNumber } from "@ballast-rl/core-mdp/format";
import { type Content, type Html, html } from "./html.js";

const MAX_ROWS = 40;
/** About as many characters as fit across a phone, with two for each cell's padding. */
const PHONE_CHARACTERS = 44;

export function section(title: string, ...content: readonly Content[]): Html {
  return html`<section><h2>${title}</h2>${content}</section>\n`;
}

/** A section of what is proved, framed so that no one takes a measurement for it. */
export function guarantee(title: string, ...content: readonly Content[]): Html {
  return html`<section class="guarantee"><h2>${title}</h2>${content}</section>\n`;
}

export function subheading(title: string): Html {
  return html`<h3>${title}</h3>`;
}

/** Small charts, side by side as far as there is room. */
export function panels(charts: readonly Content[]): Html {
  return html`<div class="panels">${charts}</div>`;
}

export function paragraph(text: Content): Html {
  return html`<p>${withFlags(text)}</p>`;
}

/** The sentence that a report opens with. */
export function decision(verdict: "better" | "worse" | "not-shown", text: string): Html {
  return html`<p class="decision ${verdict}">${text}</p>`;
}

export function warning(text: Content): Html {
  return html`<p class="warning">${withFlags(text)}</p>`;
}

export function list(items: readonly Content[]): Html {
  return html`<ul>${items.map((item) => html`<li>${withFlags(item)}</li>`)}</ul>`;
}

/** Keeps a line from breaking inside a flag such as --return-range. */
function withFlags(text: Content): Content {
  if (typeof text !== "string") return text;
  return text
    .split(/(?<=^|\s)(--[a-z][a-z-]{1,20})/)
    .map((part, i) => (i % 2 === 0 ? part : html`<code class="flag">${part}</code>`));
}

/** Content that stays folded until the reader asks for it. */
export function folded(summary: string, content: Content): Html {
  return html`<details><summary>${summary}</summary>${content}</details>`;
}

/** The few numbers that a reader came for. */
export function keyFigures(figures: readonly Fact[]): Html {
  return html`<div class="figures">${figures.map(([name, value]) => html`<div class="figure"><b>${value}</b><span>${name}</span></div>`)}</div>`;
}

export function facts(entries: readonly Fact[]): Html {
  return html`<dl>${entries.map(([name, value]) => html`<dt>${name}</dt><dd>${value}</dd>`)}</dl>`;
}

/**
 * A table of the first few items. Each is a record from heading to cell.
 *
 * @param rest - Says where the items that do not fit can be found.
 */
export function table<Item>(
  items: readonly Item[],
  rowOf: (item: Item) => Readonly<Record<string, string | number>>,
  rest = "",
): Html {
  const rows = items.slice(0, MAX_ROWS).map((item) => Object.entries(rowOf(item)));
  const kind = (cell: string | number): string => (typeof cell === "number" ? "number" : "text");
  return html`<div class="scroll"><table${tooWideForPhone(rows) && html` class="stacked"`}>
${items.length > MAX_ROWS && html`<caption>The first ${MAX_ROWS} of ${counted(items.length, "row")}. ${rest}</caption>`}
<thead><tr>${rows[0]?.map(([heading, cell]) => html`<th class="${kind(cell)}">${heading}</th>`)}</tr></thead>
<tbody>${rows.map((row) => html`<tr>${row.map(([heading, cell]) => html`<td class="${kind(cell)}" data-heading="${heading.trim()}">${shown(cell)}</td>`)}</tr>\n`)}</tbody>
</table></div>`;
}

type Row = readonly (readonly [heading: string, cell: string | number])[];

function shown(cell: string | number): string {
  return typeof cell === "number" ? formatNumber(cell) : cell;
}

/** Whether columns would be cut off, or squeeze a sentence to a word a line. Rows are then stacked. */
function tooWideForPhone(rows: readonly Row[]): boolean {
  const widthOf = (text: string): number =>
    Math.max(text.length / 4, ...text.split(" ").map(({ length }) => length));
  const widths = (rows[0] ?? []).map(([heading], column) =>
    Math.max(widthOf(heading), ...rows.map((row) => widthOf(shown(row[column]?.[1] ?? "")))),
  );
  return widths.reduce((total, width) => total + width + 2, 0) > PHONE_CHARACTERS;
}
