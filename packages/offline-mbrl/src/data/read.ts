import { InputError, type Source } from "@ballast-rl/core-mdp";
import { isNpz } from "@ballast-rl/core-mdp/internal";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import type { Dataset } from "./dataset.js";
import { readFlat } from "./flat.js";
import { isImitation, readImitation } from "./imitation.js";
import { npzStore } from "./npz.js";
import { readCsv } from "./read-csv.js";
import { type CsvOptions, chosenIn, csvSchema } from "./roles.js";

export interface ReadDatasetOptions extends CsvOptions {
  /** Names it in messages. */
  readonly name?: string;
}

const schema = {
  name: v.optional(v.string("a name"), "The data set"),
  ...csvSchema,
};

/**
 * Reads a table, or the bytes of an NPZ file. For HDF5 and Minari, use `loadDataset` from `/node`.
 *
 * @example
 * await readDataset("obs_0,action,reward,terminated\n0.5,1,2,1");
 */
export function readDataset(source: Source, options: ReadDatasetOptions = {}): Promise<Dataset> {
  const { name, ...rest } = parseOptions(schema, options);
  return reading(name, () => {
    if (!(source instanceof Uint8Array && isNpz(source))) return readCsv(source, name, rest);
    const store = npzStore(source);
    if (!isImitation(store)) return readFlat(store, name, rest);
    refuseColumns(rest, "imitation");
    return readImitation(store);
  });
}

/** @param format - One whose layout leaves nothing to choose. */
export function refuseColumns(options: CsvOptions, format: string): void {
  if (chosenIn(options).size > 0)
    throw new InputError(`It has ${format}'s layout, which has no columns to choose.`);
}

/** Names the file in whatever `read` throws. A structure that it did not expect is damage. */
export async function reading(name: string, read: () => Promise<Dataset>): Promise<Dataset> {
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
