import { InputError } from "../../errors.js";
import { isRecord } from "../../vectors.js";
import { forEachLine, LineProblem } from "../lines.js";
import { type Stream, whole } from "../stream.js";
import { encoded, Records } from "./rows.js";

const NEEDS_CARE = /NaN|Infinity|\d{16}/;
/** Strings, which are kept; then what Python writes beyond JSON, and whole numbers that a double would round. */
const TOKENS = /"(?:[^"\\]|\\.)*"|(NaN|-?Infinity|(?<![\d.eE+-])-?\d{16,}(?![\d.eE]))/g;
const AS_RECORDS = 'Write one record for each row, as pandas does with to_json(orient="records").';

function parse(text: string): unknown {
  return JSON.parse(
    NEEDS_CARE.test(text)
      ? text.replace(TOKENS, (token, bare) => (bare ? `"${bare}"` : token))
      : text,
  );
}

export function isJson(head: Uint8Array): boolean {
  return /^\s*(\[\s*)?\{\s*"[^"]/m.test(new TextDecoder().decode(head.subarray(0, 256)));
}

/** JSON Lines, or one array of records. */
export async function* jsonRows(text: Stream, name: string): AsyncIterable<Uint8Array> {
  const records = new Records();
  const start = new TextDecoder().decode(text.head).trimStart();
  // A record may be longer than the head.
  if (!start.startsWith("[") && /^\{.*\}\s*$|^\{.{9999}/m.test(start))
    await forEachLine({ ...text, name }, (line, number) => {
      let record: unknown;
      try {
        record = parse(line);
      } catch {}
      if (!isRecord(record))
        throw new LineProblem("this is not a whole JSON object. Correct it, or remove the line.");
      // pandas writes a whole table as one object of columns, unless it is asked for records.
      const members = Object.values(record);
      const isSplit = "columns" in record && "data" in record;
      if (isSplit || members.every((member) => isRecord(member) && "0" in member))
        throw new LineProblem(`this holds columns, and not a row. ${AS_RECORDS}`);
      records.add(record, number);
    });
  else {
    const bytes = await whole(text, name);
    let rows: unknown;
    try {
      rows = parse(new TextDecoder().decode(bytes));
    } catch (cause) {
      throw new InputError(`${name} is neither JSON nor JSON Lines. ${AS_RECORDS}`, { cause });
    }
    if (!Array.isArray(rows) || !rows.every(isRecord))
      throw new InputError(`${name} is JSON, but not a list of records. ${AS_RECORDS}`);
    for (const [index, record] of rows.entries()) records.add(record, index + 1);
  }
  yield* encoded(records.lines());
}
