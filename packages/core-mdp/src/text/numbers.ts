import { quote } from "../format.js";
import { LineProblem } from "./lines.js";

export type DecimalMark = "point" | "comma";

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const SPELLINGS: Record<DecimalMark, RegExp> = {
  point: /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[,\s'’]\d{3})+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  comma: /^[+-]?(?:(?:\d+|[1-9]\d{0,2}(?:[.\s'’]\d{3})+)(?:,\d*)?|,\d+)(?:e[+-]?\d+)?$/i,
};

/** A currency's sign before or after the digits, as a spreadsheet saves a column of money. */
const CURRENCY = /(?<=^[-−+(]?)\p{Sc}\s*|(?<=\d)\s*\p{Sc}(?=\)?$)/u;

/** A cell's value under one decimal mark, or NaN. */
function valueUnder(mark: DecimalMark, cell: string): number {
  const text = cell.replace(/[！-～]/g, (wide) => wide.normalize("NFKC")).replace(CURRENCY, "");
  // Accounting formats show zero as a dash beside the currency.
  if (/^\p{Sc}\s*-$|^-\s*\p{Sc}$/u.test(cell)) return 0;
  const percent = text.endsWith("%");
  const signed = (percent ? text.slice(0, -1).trimEnd() : text)
    .replace(/[−–]/g, "-")
    .replace(/^\((.*)\)$|^(.*\d)-$/, "-$1$2");
  if (!SPELLINGS[mark].test(signed)) return Number.NaN;
  const bare = signed.replace(mark === "point" ? /[,\s'’]/g : /[.\s'’]/g, "").replace(",", ".");
  if (!percent) return Number(bare);
  // Moving the exponent gives 0.07 for 7%, where dividing might not.
  const [digits, exponent = "0"] = bare.toLowerCase().split("e");
  return Number(`${digits}e${Number(exponent) - 2}`);
}

/** The decimal mark that cells show, if they show just one. */
export function markShownBy(cells: readonly string[]): DecimalMark | undefined {
  const needs = (mark: DecimalMark, other: DecimalMark): boolean =>
    cells.some(
      (cell) =>
        cell.includes(mark === "point" ? "." : ",") &&
        Number.isNaN(valueUnder(other, cell)) &&
        !Number.isNaN(valueUnder(mark, cell)),
    );
  const point = needs("point", "comma");
  if (point === needs("comma", "point")) return undefined;
  return point ? "point" : "comma";
}

/**
 * Reads a number as people write them: with either decimal mark, thousands marks, a percent or currency
 * sign, or as a fraction.
 *
 * @param what - Names the number in a message.
 * @param mark - Settles spellings such as 1,234.
 */
export function parseNumber(text: string, what: string, mark?: DecimalMark): number {
  if (mark !== "comma" && PLAIN.test(text)) return Number(text);
  if (text === "") throw new LineProblem(`the ${what} is missing. Fill it in.`);
  const fraction = /^(-?\d+)\s*\/\s*([1-9]\d*)$/.exec(text);
  if (fraction) return Number(fraction[1]) / Number(fraction[2]);

  const point = valueUnder("point", text);
  const comma = valueUnder("comma", text);
  if (Number.isNaN(point) && Number.isNaN(comma)) {
    throw new LineProblem(`the ${what} ${quote(text)} is not a number. Write one such as 0.25.`);
  }
  if (Number.isNaN(point)) return comma;
  if (Number.isNaN(comma) || point === comma) return point;
  if (mark) return mark === "point" ? point : comma;
  if (!text.includes(",")) return point;
  throw doubtAbout(text, what);
}

/** Reads a table's numbers, so that one decimal mark settles every doubt in it. */
export class NumberReader {
  /** The mark of numbers that need no care, or "" if any mark may be evidence. */
  readonly plainMark: string;
  #mark: DecimalMark | undefined;
  readonly #european: boolean;
  /** A number such as 1.200 that was given a decimal point for lack of evidence. */
  #guessed: string | undefined;
  #currency: string | undefined;

  /** @param mark - Given by the user, or shown by the first rows. */
  constructor(mark: DecimalMark | undefined, delimiter: string) {
    this.#mark = mark;
    this.#european = delimiter === ";";
    this.plainMark = mark === "comma" ? "," : mark === "point" || delimiter === "," ? "." : "";
  }

  read(text: string, what: string): number {
    const currency = CURRENCY.exec(text)?.[0].trim();
    this.#currency ??= currency;
    if (currency !== undefined && currency !== this.#currency)
      throw new LineProblem(
        `the ${what} ${quote(text)} is not in ${this.#currency}, as earlier ones are. Use one currency.`,
      );
    const shown = this.#mark ?? markShownBy([text]);
    if (shown === "comma" && this.#guessed !== undefined) throw doubtAbout(this.#guessed, what);
    this.#mark = shown;
    const value = parseNumber(text, what, shown);
    const otherwise = shown ? value : valueUnder("comma", text);
    if (Number.isNaN(otherwise) || otherwise === value) return value;
    // Semicolons are what a spreadsheet writes where the decimal mark is a comma.
    if (this.#european) throw doubtAbout(text, what);
    this.#guessed ??= text;
    return value;
  }
}

function doubtAbout(text: string, what: string): LineProblem {
  const [comma, point] = [valueUnder("comma", text), valueUnder("point", text)];
  return new LineProblem(
    `the ${what} ${quote(text)} could be ${comma} or ${point}. Say which mark is the decimal one, with --decimal comma or --decimal point.`,
  );
}
