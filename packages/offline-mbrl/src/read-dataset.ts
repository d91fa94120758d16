import type { Source } from "@ballast-rl/core-mdp";
import { is, type OptionsOf, option, parseOptions } from "@ballast-rl/core-mdp/options";
import type { Dataset } from "./data/dataset.js";
import { csvOptions } from "./data-options.js";
import type { CsvOptions } from "./formats/roles.js";

const nameOption = { name: option(is.text, "The data set", "Names it in messages.") };

export type ReadDatasetOptions = CsvOptions & OptionsOf<typeof nameOption>;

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
  const { name, ...rest } = parseOptions({ ...nameOption, ...csvOptions }, options);
  // A program that only learns never loads the readers.
  return (await import("./formats/read.js")).readSource(source, name, rest);
}
