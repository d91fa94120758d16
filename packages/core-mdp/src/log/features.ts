import { InputError } from "../errors.js";
import { quote } from "../format.js";
import { canonicalId } from "../mdp/mdp.js";
import { isMissingId } from "../text/vocabulary.js";

/** A column that is part of a state or an action. */
export interface Feature {
  readonly column: string;
  /** Cuts readings into bins. A reading on an edge belongs to the bin above it. */
  readonly edges?: readonly number[] | undefined;
}

/** The id of a record. `valueAt` gives a reading for a feature with edges, text for any other, or nothing. */
export function idOf(
  features: readonly Feature[],
  valueAt: (index: number) => string | number | undefined,
): string {
  if (features.length === 1 && !features[0].edges) return String(valueAt(0) ?? "");
  return features.map((feature, index) => partOf(feature, valueAt(index))).join(" & ");
}

function partOf({ column, edges }: Feature, value: string | number | undefined): string {
  if (value === undefined || isMissingId(String(value))) return `${column} missing`;
  if (!edges) return `${column}=${plainValue(String(value))}`;
  const above = edges.findIndex((edge) => Number(value) < edge);
  if (above < 0) return `${column}>=${edges[edges.length - 1]}`;
  return `${above > 0 ? `${edges[above - 1]}<=` : ""}${column}<${edges[above]}`;
}

/** Spells a value as a program's record would: 2.0 as 2, and TRUE as true. */
function plainValue(text: string): string {
  if (/^-?\d+\.\d*0$/.test(text)) return text.replace(/\.?0+$/, "");
  return /^(true|false)$/i.test(text) ? text.toLowerCase() : canonicalId(text);
}

export function requireEdges(column: string, edges: readonly number[]): void {
  if (edges.every((edge, i) => Number.isFinite(edge) && (i === 0 || edge > edges[i - 1]))) return;
  throw new InputError(
    `The bins of ${quote(column)} need edges that are numbers in rising order, not ${edges.join(",")}.`,
  );
}

/** A column with more distinct numbers than this is not a short scale of grades. */
const MANY = 50;
const SEVERAL = 10;
/** With fewer rows than this for each id, the log shows nothing twice. */
const REPEATS = 3;

/**
 * Refuses a column without bins that holds raw readings.
 *
 * @param rowsPerId - Of the states or actions that the column is part of.
 * @param isId - Whether the column is a whole state or action, so that whole numbers are labels.
 */
export function requireLabels(
  name: string,
  column: string,
  sample: readonly string[],
  rowsPerId: number,
  isId: boolean,
): void {
  const numbers = Float64Array.from(sample, (text) => Number(text.replace(",", "."))).sort();
  const distinct = new Set(numbers).size;
  if (distinct <= SEVERAL || !numbers.every(Number.isFinite)) return;
  const sparse = rowsPerId < REPEATS;
  const raw = numbers.every(Number.isInteger)
    ? !isId && sparse && distinct > MANY
    : sparse || distinct > MANY;
  if (!raw) return;
  const at = (share: number): number => numbers[Math.floor(share * (numbers.length - 1))];
  const unit = 10 ** Math.floor(Math.log10((at(0.75) - at(0.25)) / 2 || 1));
  const edges = [0.25, 0.5, 0.75].map((share) =>
    Number((Math.round(at(share) / unit) * unit).toPrecision(12)),
  );
  const flag = (value: string): string =>
    `--bins ${/^[\w.-]+$/.test(column) ? column : JSON.stringify(column)}=${value}`;
  throw new InputError(
    `${name}: the column ${quote(column)} holds raw readings, with ${distinct} different values in ${numbers.length} rows. ` +
      `Cut them into bins, as with ${flag([...new Set(edges)].join(","))}. If each value is a label, say ${flag("none")}.`,
  );
}
