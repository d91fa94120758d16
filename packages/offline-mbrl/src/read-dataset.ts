import type { Source } from "@ballast-rl/core-mdp";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import type { Dataset } from "./data/dataset.js";
import { csvOptions } from "./data-options.js";
import type { CsvOptions } from "./formats/roles.js";

export interface ReadDatasetOptions extends CsvOptions {
  /** Names it in messages. */
  readonly name?: string;
}

/**
 * Reads a table, or the bytes of an NPZ file. For HDF5 and Minari, use `loadDataset` from `/node`.
 *
 * @example
 * await readDataset("obs_0,action,reward,terminated\n0.5,1,2,1");
 */
export async function readDataset(
  source: Source,
  options: ReadDatasetOptions = {},
): Promise<Dataset> {
  const { name, ...rest } = parseOptions(
    { name: v.optional(v.string("a name"), "The data set"), ...csvOptions },
    options,
  );
  // A program that only learns never loads the readers.
  return (await import("./formats/read.js")).readSource(source, name, rest);
}
