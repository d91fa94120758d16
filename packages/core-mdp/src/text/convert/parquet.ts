import type { SchemaTree } from "hyparquet";
import { InputError } from "../../errors.js";
import { MOST_WHOLE_BYTES } from "../stream.js";
import { encoded, lineOf } from "./rows.js";

/** A row group is unpacked whole. Writers keep theirs near a million rows. */
const MOST_GROUP_VALUES = 2e8;

const PER_MILLISECOND = { MILLIS: 1, MICROS: 1e3, NANOS: 1e6 };

/** A time of day is stored as a count since midnight. */
function cellOf(row: object, { path, element }: SchemaTree): unknown {
  const type = element.logical_type;
  const value = path.reduce<unknown>((member, key) => Object(member)[key], row);
  if (type?.type !== "TIME" || value === null || value === undefined) return value;
  return new Date(Number(value) / PER_MILLISECOND[type.unit]).toISOString().slice(11);
}

function* linesOf(rows: readonly object[], columns: readonly SchemaTree[]): Iterable<string> {
  const singles = columns.map(({ element }) => element.type === "FLOAT");
  const cellsOf = (row: object): unknown[] => columns.map((column) => cellOf(row, column));
  for (const row of rows) yield lineOf(cellsOf(row), singles);
}

export async function* parquetRows(
  bytes: Uint8Array<ArrayBuffer>,
  name: string,
): AsyncIterable<Uint8Array> {
  const [parquet, { compressors }] = await Promise.all([
    import("hyparquet"),
    import("hyparquet-compressors"),
  ]);
  const file = bytes.buffer;
  try {
    const metadata = parquet.parquetMetadata(file);
    // The members of a struct become columns such as info.cost.
    const leaves = (node: SchemaTree): SchemaTree[] =>
      node.children.length > 0 && !node.element.converted_type && !node.element.logical_type
        ? node.children.flatMap(leaves)
        : [node];
    const columns = leaves(parquet.parquetSchema(metadata));
    yield* encoded([lineOf(columns.map(({ path }) => path.join(".")))]);

    let rowStart = 0;
    for (const group of metadata.row_groups) {
      const values = group.columns.reduce((n, own) => n + Number(own.meta_data?.num_values), 0);
      if (values > MOST_GROUP_VALUES || group.total_byte_size > MOST_WHOLE_BYTES)
        throw new InputError(
          `${name} has a row group of over ${MOST_GROUP_VALUES / 1e6} million values or 2 GiB. Write it with a smaller row_group_size.`,
        );
      const rowEnd = rowStart + Number(group.num_rows);
      const part = { file, metadata, compressors, rowStart, rowEnd };
      yield* encoded(linesOf(await parquet.parquetReadObjects(part), columns));
      rowStart = rowEnd;
    }
  } catch (cause) {
    if (cause instanceof InputError) throw cause;
    throw new InputError(
      `${name} is a Parquet file that is cut short, damaged or encrypted (${(cause as Error).message}).`,
      { cause },
    );
  }
}
