import { InputError, type Source } from "@ballast-rl/core-mdp";
import { formatSchema, isZip, parseOptions } from "@ballast-rl/core-mdp/internal";
import * as v from "valibot";
import type { Dataset } from "./dataset.js";
import { readFlat } from "./flat.js";
import { npzStore } from "./npz.js";
import { type CsvOptions, readCsv } from "./read-csv.js";

export interface ReadDatasetOptions extends CsvOptions {
  /** Names it in messages. */
  readonly name?: string;
}

const headings = v.optional(v.array(v.string("a heading"), "a list of headings"));
const schema = v.strictObject({
  name: v.optional(v.string("a name"), "The data set"),
  decimal: formatSchema.entries.decimal,
  observations: headings,
  actions: headings,
});

/**
 * Reads a table, or the bytes of an NPZ file. For HDF5 and Minari, use `loadDataset` from `/node`.
 *
 * @example
 * await readDataset("obs_0,action,reward,terminated\n0.5,1,2,1");
 */
export function readDataset(source: Source, options: ReadDatasetOptions = {}): Promise<Dataset> {
  const { name, ...rest } = parseOptions(schema, options);
  return reading(name, () =>
    source instanceof Uint8Array && isZip(source)
      ? readFlat(npzStore(source))
      : readCsv(source, name, rest),
  );
}

/** Names the file in whatever `read` throws. A structure that it did not expect is damage. */
export async function reading(name: string, read: () => Promise<Dataset>): Promise<Dataset> {
  try {
    return await read();
  } catch (cause) {
    if (cause instanceof InputError && cause.message.includes(name)) throw cause;
    const reason = cause instanceof InputError ? cause.message : "It is cut short or damaged.";
    throw new InputError(`Cannot read ${name}. ${reason}`, { cause });
  }
}
