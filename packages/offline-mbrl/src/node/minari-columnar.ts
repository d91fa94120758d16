/**
 * Minari's Arrow and Parquet storage: a folder for each episode, with a row for each observation.
 * The other columns are padded with one row.
 */
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { InputError } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import { Rows } from "../data/rows.js";
import { inMemory, type StoredArray } from "../formats/stored-array.js";
import type { Path, StoredEpisode } from "./minari-spaces.js";

const COLUMNS = ["observations", "actions", "rewards", "terminations"];

const READERS = {
  async arrow(bytes: Uint8Array<ArrayBuffer>): Promise<unknown[]> {
    const { tableFromIPC } = await import("@uwdata/flechette");
    return tableFromIPC(bytes).select(COLUMNS).toArray();
  },
  async parquet({ buffer: file }: Uint8Array<ArrayBuffer>): Promise<unknown[]> {
    const [{ parquetReadObjects }, { compressors }] = await Promise.all([
      import("hyparquet"),
      import("hyparquet-compressors"),
    ]);
    return parquetReadObjects({ file, compressors, columns: COLUMNS });
  },
};

async function numbered(folder: string, pattern: RegExp): Promise<string[]> {
  const numberOf = (name: string): number => Number(pattern.exec(name)?.[1]);
  const names = await readdir(folder);
  return names.filter((name) => pattern.test(name)).sort((a, b) => numberOf(a) - numberOf(b));
}

export async function* columnarEpisodes(
  folder: string,
  format: keyof typeof READERS,
): AsyncIterable<StoredEpisode> {
  for (const id of await numbered(folder, /^(\d+)$/)) {
    const parts: unknown[][] = [];
    // The copy has a buffer of its own, which a small file's bytes do not.
    for (const part of await numbered(join(folder, id), /^part-(\d+)\.\w+$/))
      parts.push(await READERS[format](new Uint8Array(await readFile(join(folder, id, part)))));
    const [name, rows] = [`episode ${id}`, parts.flat()];
    if (rows.length === 0) throw new InputError(`Its ${name} has no rows.`);
    yield { name, members: [], array: (path) => arrayAt(rows, path, name) };
  }
}

function arrayAt(rows: readonly unknown[], path: Path, episode: string): StoredArray {
  const fault = (): InputError =>
    new InputError(`${quote(path.join("/"))} in its ${episode} does not hold plain numbers.`);
  let all: Rows | undefined;
  for (const row of rows) {
    const cell = path.reduce((own, key) => (own as Record<string, unknown> | null)?.[key], row);
    const entries = Array.isArray(cell) || ArrayBuffer.isView(cell) ? (cell as unknown[]) : [cell];
    all ??= new Rows(entries.length, rows.length);
    if (entries.length !== all.width) throw fault();
    all.push(
      Array.from(entries, (entry) => {
        if (["number", "bigint", "boolean"].includes(typeof entry)) return Number(entry);
        throw fault();
      }),
    );
  }
  const { values, width } = all as Rows;
  return inMemory(path[0] === "observations" ? values : values.subarray(0, -width), width);
}
