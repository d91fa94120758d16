import { createWriteStream, existsSync } from "node:fs";
import { mkdtemp, readFile, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { InputError } from "@ballast-rl/core-mdp";
import { fileError, withFiles } from "@ballast-rl/core-mdp/internal/node";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import type { Dataset } from "../data/dataset.js";
import { csvOptions } from "../data-options.js";
import { readFlat } from "../formats/flat.js";
import { refuseColumns } from "../formats/read.js";
import type { CsvOptions } from "../formats/roles.js";
import { gunzip, isNpz, reading } from "../formats/shared.js";
import { readDataset } from "../read-dataset.js";
import { readD3rlpyEpisodes } from "./d3rlpy.js";
import { isHdf5, storeOf, withHdf5 } from "./hdf5.js";
import { episodeNames, hdf5Episodes, readMinari } from "./minari.js";
import { columnarEpisodes } from "./minari-columnar.js";
import { decodeMetadata, type Metadata, metadataOf } from "./minari-metadata.js";

export const [MINARI_DATA, MINARI_METADATA] = ["main_data.hdf5", "metadata.json"];
/** Enough for the name of a zip archive's first entry. */
const HEAD_BYTES = 1024;

/**
 * Reads a Minari folder, a file of HDF5 (D4RL's or d3rlpy's) or NPZ, or a table. A file's content
 * tells its format, and HDF5 and text may be gzipped.
 *
 * @example
 * const data = await loadDataset("hopper_medium-v2.hdf5");
 */
export async function loadDataset(path: string, options: CsvOptions = {}): Promise<Dataset> {
  parseOptions(csvOptions, options);
  return reading(path, async () => {
    const found = await stat(path).catch((error) => Promise.reject(fileError(error, "read", path)));
    if (found.isDirectory()) return loadMinari(path, options);
    const asTable = (): Promise<Dataset> =>
      withFiles([path], ([{ chunks }]) => readDataset(chunks, { ...options, name: path }));
    // A pipe can be read only once.
    if (!found.isFile()) return asTable();
    if (basename(path) === MINARI_METADATA) return loadMinari(dirname(path), options);
    const head = await headOf(path);
    if (isHdf5(head)) return loadHdf5(path, path, options);
    if (isNpz(head)) return readDataset(await readFile(path), { ...options, name: path });
    const isGzip = head[0] === 0x1f && head[1] === 0x8b;
    if (isGzip && isHdf5(await withFiles([path], ([{ chunks }]) => firstOf(gunzip(chunks, path)))))
      return loadGzippedHdf5(path, options);
    return asTable();
  });
}

function headOf(path: string): Promise<Uint8Array> {
  return withFiles([path], ([{ chunks }]) => firstOf(chunks));
}

async function firstOf(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  for await (const chunk of chunks) return chunk.slice(0, HEAD_BYTES);
  return new Uint8Array();
}

async function loadMinari(folder: string, options: CsvOptions): Promise<Dataset> {
  const inner = existsSync(join(folder, "data")) ? join(folder, "data") : folder;
  const stated = await metadataIn(inner);
  if (stated?.format === "arrow" || stated?.format === "parquet") {
    refuseColumns(options, "Minari");
    return readMinari(columnarEpisodes(inner, stated.format), stated);
  }
  const arrays = join(inner, MINARI_DATA);
  if (existsSync(arrays)) {
    // Node says why a file cannot be opened, and HDF5 does not.
    await headOf(arrays);
    return loadHdf5(arrays, arrays, options);
  }
  throw new InputError(
    existsSync(join(folder, "dataset_info.json"))
      ? "It is a folder of Hugging Face's datasets library. Write its steps as a table, or as arrays in an NPZ file."
      : `It is a folder without data/${MINARI_DATA}, so not a Minari data set.`,
  );
}

async function metadataIn(folder: string): Promise<Metadata | undefined> {
  const path = join(folder, MINARI_METADATA);
  return existsSync(path) ? decodeMetadata(await readFile(path)) : undefined;
}

/** @param source - The user's file, beside which any metadata lies. */
function loadHdf5(path: string, source: string, options: CsvOptions): Promise<Dataset> {
  return withHdf5(path, "r", async (file) => {
    const isMinari = episodeNames(file).length > 0;
    if (!isMinari && !file.keys().includes("num_episodes"))
      return readFlat(storeOf(file), source, options);
    refuseColumns(options, isMinari ? "Minari" : "d3rlpy");
    if (!isMinari) return readD3rlpyEpisodes(file);
    // Minari 0.4 kept its metadata in the file's attributes.
    const attributes = (): object =>
      Object.fromEntries(Object.entries(file.attrs).map(([key, own]) => [key, own.json_value]));
    const stated = (await metadataIn(dirname(source))) ?? metadataOf(attributes());
    return readMinari(hdf5Episodes(file), stated);
  });
}

/** HDF5 is read by seeking, so it must be unpacked first. */
async function loadGzippedHdf5(path: string, options: CsvOptions): Promise<Dataset> {
  const folder = await mkdtemp(join(tmpdir(), "ballast-"));
  try {
    const unpacked = join(folder, "data.hdf5");
    await withFiles([path], ([{ chunks }]) =>
      pipeline(gunzip(chunks, path), createWriteStream(unpacked)),
    );
    return await loadHdf5(unpacked, path, options);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
