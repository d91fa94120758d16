import { isNpz, type NpyArray, openNpz } from "../binary/npy.js";
import { type Archive, isZip, openZip, unpack } from "../binary/zip.js";
import { InputError } from "../errors.js";
import { quoteSome } from "../format.js";
import { isTar, untar } from "./archive.js";
import { arrayRows } from "./convert/arrays.js";
import { isJson, jsonRows } from "./convert/json.js";
import { parquetRows } from "./convert/parquet.js";
import { workbookRows } from "./convert/workbook.js";
import { asUtf8 } from "./encoding.js";
import { gunzip } from "./gunzip.js";
import { refuseOtherFormats } from "./other-formats.js";
import { chunksOf, peek, type Source, type Stream, startsWith, whole } from "./stream.js";

export type { Source };

/** Text in UTF-8, without a byte-order mark. */
export interface Text extends Stream {
  readonly name: string;
  /** Whether `chunks` has about as many bytes as the source. */
  readonly verbatim: boolean;
  /** Whether it is CSV that was made from typed cells, in which a bare number has a decimal point. */
  readonly typed: boolean;
  /** The number of its first line in messages. Rows count from 1 where the header is no row of the file. */
  readonly firstLine: number;
  /** What was assumed in opening it. More may be added as it is read. */
  readonly notes: readonly string[];
  /** The arrays of an NPZ file. */
  readonly arrays?: ReadonlyMap<string, NpyArray>;
}

/** The most that a zip archive may unpack to: the longest text that V8 holds. */
const MOST_UNZIPPED = 2 ** 29 - 24;

/** Undoes compression and encodings, and turns Parquet, NPZ, JSON and a workbook's `sheet` into CSV. */
export async function openText(
  source: Source,
  name: string,
  { sheet }: { readonly sheet?: string | undefined } = {},
): Promise<Text> {
  const notes: string[] = [];
  const onNote = (note: string): void => void notes.push(note);
  async function table(rows: AsyncIterable<Uint8Array>, firstLine: number): Promise<Text> {
    const stream = await reading(name, () => peek(rows));
    return { name, ...stream, verbatim: false, typed: true, firstLine, notes };
  }

  const raw = await peek(chunksOf(source));
  let bytes = startsWith(raw.head, "\x1f\x8b") ? await peek(gunzip(raw.chunks, name)) : raw;
  if (isTar(bytes.head)) bytes = await peek(chunksOf(await untar(bytes, name)));
  if (isZip(bytes.head) && !isNpz(bytes.head)) {
    const zip = await whole(bytes, name);
    const archive = await reading(name, async () => openZip(zip, MOST_UNZIPPED));
    if (archive.has("xl/workbook.xml"))
      return table(workbookRows(archive, name, { sheet, onNote }), 1);
    bytes = await peek(chunksOf(await reading(name, () => onlyFileOf(archive))));
  }
  if (startsWith(bytes.head, "PAR1\x15"))
    return table(parquetRows(await whole(bytes, name), name), 0);
  if (isNpz(bytes.head)) {
    const arrays = await readArrays(await whole(bytes, name), name);
    // Arrays that are no table's columns, such as a dense model's, are for the reader to take or refuse.
    const isDense = [...arrays.values()].some(({ shape }) => shape.length > 2);
    return isDense ? { ...(await table(chunksOf(""), 0)), arrays } : table(arrayRows(arrays), 0);
  }
  refuseOtherFormats(bytes.head, name);

  const text = await peek(asUtf8(bytes, name, onNote));
  if (text.head.length === 0) throw new InputError(`${name} is empty.`);
  if (text.head.subarray(0, 1024).includes(0)) throw new InputError(`${name} is not a text file.`);
  if (isJson(text.head)) return table(jsonRows(text, name), 0);
  return { name, ...text, verbatim: bytes === raw, typed: false, firstLine: 1, notes };
}

function readArrays(bytes: Uint8Array, name: string): Promise<ReadonlyMap<string, NpyArray>> {
  return reading(name, async () => {
    const arrays = new Map<string, NpyArray>();
    for (const [key, open] of openNpz(bytes)) arrays.set(key, await open());
    return arrays;
  });
}

function onlyFileOf(archive: Archive): Promise<Uint8Array> {
  const paths = [...archive.keys()].filter((path) => !/\/$|^__MACOSX\/|\.DS_Store$/.test(path));
  if (paths.length === 1) return unpack(archive, paths[0]);
  if (["content.xml", "xl/workbook.bin", "Index/Document.iwa"].some((path) => archive.has(path)))
    throw new InputError(
      "It is an OpenDocument, .xlsb or Numbers spreadsheet. Save it as .xlsx or CSV.",
    );
  throw new InputError(
    `It is an archive of ${paths.length} files: ${quoteSome(paths)}. Unpack it, and name one.`,
  );
}

/** Names the file in whatever `read` throws. A structure that it did not expect is damage. */
export async function reading<Result>(name: string, read: () => Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (cause) {
    if (cause instanceof InputError && cause.message.includes(name)) throw cause;
    throw new InputError(`Cannot read ${name}. ${reasonFor(cause)}`, { cause });
  }
}

function reasonFor(cause: unknown): string {
  if (cause instanceof InputError) return cause.message;
  if (cause instanceof Error && "syscall" in cause) return `${cause.message}.`;
  return /out of memory|allocation failed|cannot enlarge memory/i.test(String(cause))
    ? "There is too little memory for it. Free some, or use a part of it."
    : "It is cut short or damaged.";
}
