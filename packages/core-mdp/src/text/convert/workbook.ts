import type { Archive } from "../../binary/zip.js";
import { InputError } from "../../errors.js";
import { quote, quoteSome } from "../../format.js";
import { columnFinder } from "../headings.js";
import { COLUMNS } from "../vocabulary.js";
import { encoded, lineOf } from "./rows.js";

interface Sheet {
  readonly sheet: string;
  readonly data: readonly unknown[][];
  /** Its position in the workbook. */
  readonly index: number;
}

const HEADER_ROWS = 50;
/** A formula whose result was never stored, as programs write them. It would pass for an empty cell. */
const UNCOMPUTED = /<c r="(\w+)"[^>]*><f[^>]*(?:\/>|>[^<]*<\/f>)(?:<v ?\/>|<v><\/v>)?<\/c>/g;

export async function* workbookRows(
  archive: Archive,
  name: string,
  { sheet, onNote }: { readonly sheet?: string | undefined; onNote(note: string): void },
): AsyncIterable<Uint8Array> {
  const [{ default: readWorkbook }, { zipSync }] = await Promise.all([
    import("read-excel-file/universal"),
    import("fflate"),
  ]);
  // Our own unpacking bounds the size and verifies the checksums, so the package gets a plain copy.
  const parts: Record<string, Uint8Array> = {};
  for (const [path, unpack] of archive) {
    if (!/\.(xml|rels)$/.test(path)) continue;
    parts[path] = await unpack();
    if (path.includes("worksheets/")) parts[path] = withValuelessCellsNamed(parts[path]);
  }
  let sheets: readonly Sheet[];
  try {
    const copy = zipSync(parts, { level: 0 }) as Uint8Array<ArrayBuffer>;
    const read = await readWorkbook(new Blob([copy]), {
      parseNumber: (text) => (/^\d{16,}$/.test(text) ? BigInt(text) : Number(text)),
    });
    sheets = read.map((own, index) => ({ ...own, index }));
  } catch (cause) {
    throw new InputError(`It is a damaged workbook (${(cause as Error).message}).`, { cause });
  }
  const filled = sheets.filter(({ data }) => data.length > 0);
  const chosen = chooseSheet(filled, name, sheet);
  const others = filled.filter((own) => own !== chosen).map((own) => own.sheet);
  if (others.length > 0 && sheet === undefined)
    onNote(`read the sheet ${quote(chosen.sheet)}, and skipped ${quoteSome(others)}`);
  fillMerged(chosen, parts);
  yield* encoded(chosen.data.map((row) => lineOf(row)));
}

/** Turns errors such as #DIV/0!, and formulas without a result, into text that no reader takes for a value. */
function withValuelessCellsNamed(xml: Uint8Array): Uint8Array {
  const text = new TextDecoder()
    .decode(xml)
    .replaceAll(' t="e"', ' t="str"')
    .replace(UNCOMPUTED, (cell, place) =>
      cell.includes(' t="str"')
        ? cell
        : `<c r="${place}" t="str"><v>formula without a stored result</v></c>`,
    );
  return new TextEncoder().encode(text);
}

/** A cell that is merged downwards holds its value in the first row alone, and means it for all. */
function fillMerged({ data, index }: Sheet, parts: Readonly<Record<string, Uint8Array>>): void {
  const tags = (path: string, pattern: RegExp): RegExpExecArray[] => [
    ...new TextDecoder().decode(parts[path]).matchAll(pattern),
  ];
  const id = tags("xl/workbook.xml", /<(?:\w+:)?sheet [^>]*:id=("[^"]*")/g)[index]?.[1];
  const link = tags("xl/_rels/workbook.xml.rels", /<Relationship [^>]*/g).find(([tag]) =>
    tag.includes(`Id=${id}`),
  );
  const path = `xl/${/Target="(?:\/xl\/)?([^"]*)/.exec(link?.[0] ?? "")?.[1]}`;
  for (const [, letters, top, bottom] of tags(path, /mergeCell ref="([A-Z]+)(\d+):\1(\d+)"/g)) {
    const column = Array.from(letters).reduce((n, letter) => 26 * n + letter.charCodeAt(0) - 64, 0);
    for (const row of data.slice(Number(top), Number(bottom)))
      row[column - 1] = data[Number(top) - 1][column - 1];
  }
}

/** The sheet that is named, or else the only one with a table's headings. */
function chooseSheet(sheets: readonly Sheet[], name: string, wanted: string | undefined): Sheet {
  if (sheets.length === 0) throw new InputError(`${name} is empty.`);
  const roleOf = columnFinder(COLUMNS);
  const hasHeader = ({ data }: Sheet): boolean =>
    data
      .slice(0, HEADER_ROWS)
      .some((row) => row.filter((cell) => typeof cell === "string" && roleOf(cell)).length > 1);
  const found =
    wanted !== undefined
      ? sheets.filter(({ sheet }) => sheet.toLowerCase() === wanted.toLowerCase())
      : sheets.length === 1
        ? sheets
        : sheets.filter(hasHeader);
  if (found.length === 1) return found[0];
  const titles = sheets.map(({ sheet }) => sheet);
  const names = quoteSome(titles, 12);
  throw new InputError(
    wanted === undefined
      ? `${name} has the sheets ${names}. Choose one with --sheet, or save it as a file of its own.`
      : `${name} has no sheet ${quote(wanted)} with any rows. It has ${names}.`,
  );
}
