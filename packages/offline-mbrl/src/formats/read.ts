import { InputError, type Source } from "@ballast-rl/core-mdp";
import type { Dataset } from "../data/dataset.js";
import { readFlat } from "./flat.js";
import { isImitation, readImitation } from "./imitation.js";
import { npzStore } from "./npz.js";
import { readCsv } from "./read-csv.js";
import { type CsvOptions, chosenIn } from "./roles.js";
import { isNpz } from "./shared.js";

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
