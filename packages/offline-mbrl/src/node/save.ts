import { existsSync } from "node:fs";
import { mkdir, rm, stat, writeFile } from "node:fs/promises";
import { homedir } from "node:os";
import { basename, dirname, extname, join, relative, resolve, sep } from "node:path";
import { InputError } from "@ballast-rl/core-mdp";
import { fileError, replaceFile, writeAtomically } from "@ballast-rl/core-mdp/internal/node";
import type { File } from "h5wasm/node";
import type { Dataset } from "../data/dataset.js";
import { encodeNpz } from "../formats/npz.js";
import { datasetLines } from "../formats/write-csv.js";
import { flatArrays } from "../formats/write-flat.js";
import { withHdf5, writeArray } from "./hdf5.js";
import { MINARI_DATA, MINARI_METADATA } from "./load.js";
import { writeMinari } from "./minari.js";
import { encodeMetadata } from "./minari-metadata.js";

export interface SaveOptions {
  /** Replaces a data set that is already there. @defaultValue false */
  readonly force?: boolean | undefined;
}

type Writer = (path: string, data: Dataset) => Promise<void>;

async function createHdf5<Result>(path: string, fill: (file: File) => Result): Promise<Result> {
  // Node says why a file cannot be made, and HDF5 does not.
  await writeFile(path, "");
  return withHdf5(path, "w", fill);
}

const saveHdf5: Writer = (path, data) =>
  replaceFile(path, (temporary) =>
    createHdf5(temporary, (file) => {
      for (const array of flatArrays(data)) writeArray(file, array);
    }),
  );

const FILE_WRITERS: Readonly<Record<string, Writer>> = {
  ".csv": (path, data) => writeAtomically(path, datasetLines(data)),
  ".npz": async (path, data) => writeAtomically(path, await encodeNpz(flatArrays(data))),
  ".h5": saveHdf5,
  ".hdf5": saveHdf5,
};

/** Minari's id is the path from its own folder, and ends in a version. */
function minariIdOf(path: string): string {
  const root = process.env.MINARI_DATASETS_PATH ?? join(homedir(), ".minari", "datasets");
  if (!resolve(path).startsWith(resolve(root) + sep)) {
    const name = basename(resolve(path)).replace(/[^-\w]/g, "_");
    return /-v\d+$/.test(name) ? name : `${name}-v0`;
  }
  const id = relative(root, path).replaceAll(sep, "/");
  if (/^([-\w][-\w/]*[-\w]\/)?[-\w]+-v\d+$/.test(id)) return id;
  throw new InputError(
    `Cannot write ${path}. One such name in Minari's folder keeps Minari from listing any data set. Use letters, digits, - and _, and end in a version, such as -v0.`,
  );
}

const saveMinari: Writer = async (path, data) => {
  const folder = join(path, "data");
  const id = minariIdOf(path);
  const made = await mkdir(folder, { recursive: true });
  await replaceFile(join(folder, MINARI_METADATA), (metadata) =>
    replaceFile(join(folder, MINARI_DATA), async (arrays) => {
      const steps = await createHdf5(arrays, (file) => writeMinari(file, data));
      const { size } = await stat(arrays);
      await writeFile(metadata, encodeMetadata(data, { id, steps, size }));
    }),
  ).catch(async (error) => {
    // An empty data set would keep Minari from listing the others.
    if (made)
      await rm(resolve(made) === resolve(folder) ? folder : path, { recursive: true, force: true });
    throw error;
  });
};

/** The format that a path asks for. It refuses one that would overwrite something unasked. */
function writerFor(path: string, { force }: SaveOptions): Writer {
  const extension = extname(path).toLowerCase();
  const writer = FILE_WRITERS[extension] as Writer | undefined;
  if (!writer && /^\.[a-z]+$/.test(extension))
    throw new InputError(
      `Cannot write ${path}. End it in .h5, .npz or .csv, or name a folder for Minari.`,
    );
  if (!writer) minariIdOf(path);
  const own = writer
    ? [path]
    : [MINARI_DATA, MINARI_METADATA].map((file) => join(path, "data", file));
  if (!force && own.some((file) => existsSync(file)))
    throw new InputError(`${path} exists already. Choose another name, or replace it with force.`);
  return writer ?? saveMinari;
}

/** Checks, before any work is done, that `saveDataset` would take this path. */
export function requireSavable(path: string, options: SaveOptions = {}): void {
  writerFor(path, options);
}

/**
 * Writes a Minari folder; or D4RL's layout for a name that ends in .h5, .hdf5 or .npz; or a .csv.
 *
 * @example
 * await saveDataset("pendulum-random-v0", data);
 */
export async function saveDataset(
  path: string,
  data: Dataset,
  options: SaveOptions = {},
): Promise<void> {
  const write = writerFor(path, options);
  try {
    await mkdir(dirname(path), { recursive: true });
    await write(path, data);
  } catch (error) {
    throw fileError(error, "write", path);
  }
}
