/** Numbers and values as text, for messages and reports. */

import { isArrayLike } from "./vectors.js";

export { csvLine } from "./text/csv-cell.js";

/** A value with its name. */
export type Fact = readonly [name: string, value: string];

/** A number to a few significant digits, without trailing zeros. */
export function formatNumber(value: number, digits = 6): string {
  if (!Number.isFinite(value)) return value > 0 ? "∞" : value < 0 ? "-∞" : "–";
  const rounded = Number(value.toPrecision(digits));
  const plain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e10);
  return plain ? String(rounded) : rounded.toExponential();
}

/** A bound to two digits, rounded up so that it stays true. */
export function formatBound(bound: number): string {
  if (bound === 0 || bound === Infinity) return formatNumber(bound);
  const unit = 10 ** (Math.floor(Math.log10(bound)) - 1);
  return formatNumber(Math.ceil(bound / unit) * unit, 2);
}

/** A lower bound, rounded down so that it stays true. */
export function formatFloor(bound: number, digits: number): string {
  if (bound === 0 || !Number.isFinite(bound)) return formatNumber(bound);
  const unit = 10 ** (Math.floor(Math.log10(Math.abs(bound))) + 1 - digits);
  return formatNumber(Math.floor(bound / unit) * unit, digits + 1);
}

export function formatShare(share: number, digits = 6): string {
  return `${formatNumber(100 * share, digits)}%`;
}

/** A whole number with commas. They are put in by hand, since loading `Intl` would slow every command's start. */
export function grouped(whole: number): string {
  return String(whole).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "1 state", "2,500 states". */
export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}

/** Quotes a user's text for a message: shortened, with control characters escaped. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}

/** Quotes the first few of many names. */
export function quoteSome(names: readonly string[], most = 5): string {
  const shown = names.slice(0, most).map(quote).join(", ");
  return names.length > most ? `${shown} and ${names.length - most} more` : shown;
}

/** Any value, briefly, for a message. */
export function describeValue(value: unknown, depth = 0): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof Promise) return "a promise";
  if (!isArrayLike(value)) return `{ ${Object.keys(value).slice(0, 8).join(", ")} }`;
  if (depth > 1) return "[…]";
  const shown = Array.from({ length: Math.min(value.length, 8) }, (_, i) =>
    describeValue(value[i], depth + 1),
  );
  if (value.length > shown.length) shown.push(`… ${value.length} in all`);
  return `[${shown.join(", ")}]`;
}

/** The last part of a path. */
export function fileName(path: string): string {
  return path.slice(path.search(/[^/\\]*$/));
}

/** Whether a name is the path of a JavaScript or TypeScript module. */
export function namesModule(name: string): boolean {
  return /\.[cm]?[jt]s$/i.test(name);
}

/** A softmax gives every action some probability. Those below this are named together. */
const RARE = 0.01;

/** Actions with their probabilities, as in "wait (25%), repair (75%)". */
export function formatChoice(probabilities: Readonly<Record<string, number>>): string {
  const taken = Object.entries(probabilities);
  if (taken.length <= 1) return taken[0]?.[0] ?? "(terminal)";
  const rare = taken.filter(([, probability]) => probability < RARE);
  const shown = rare.length > 1 ? taken.filter(([, probability]) => probability >= RARE) : taken;
  if (rare.length > 1)
    shown.push([`${rare.length} others`, rare.reduce((total, [, share]) => total + share, 0)]);
  return shown.map(([action, share]) => `${action} (${formatShare(share, 3)})`).join(", ");
}

/** Users' text must not move the cursor or change the terminal's state. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, "\uFFFD");
}

/** Lines of cells, padded into columns. */
export function columns(rows: readonly (readonly string[])[]): string {
  const widthOf = (column: number): number =>
    Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const line = (row: readonly string[]): string =>
    row
      .map((cell, column) => printable(cell).padEnd(widthOf(column)))
      .join("  ")
      .trimEnd();
  return rows.map(line).join("\n");
}
