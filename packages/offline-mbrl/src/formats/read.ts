import { InputError, type Source } from "@ballast-rl/core-mdp";
import type { Dataset } from "../data/dataset.js";
import { readFlat } from "./flat.js";
import { isImitation, readImitation } from "./imitation.js";
import { npzStore } from "./npz.js";
import { readCsv } from "./read-csv.js";
import { type CsvOptions, chosenIn } from "./roles.js";
import { isNpz, reading } from "./shared.js";

export function readSource(source: Source, name: string, options: CsvOptions): Promise<Dataset> {
  return reading(name, () => {
    if (!(source instanceof Uint8Array && isNpz(source))) return readCsv(source, name, options);
    const store = npzStore(source);
    if (!isImitation(store)) return readFlat(store, name, options);
    refuseColumns(options, "imitation");
    return readImitation(store);
  });
}

/** @param format - One whose layout leaves nothing to choose. */
export function refuseColumns(options: CsvOptions, format: string): void {
  if (chosenIn(options).size > 0)
    throw new InputError(`It has ${format}'s layout, which has no columns to choose.`);
}
