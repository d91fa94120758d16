import { createWriteStream, existsSync } from "node:fs";
import { mkdtemp, readFile, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { InputError } from "@ballast-rl/core-mdp";
import { gunzip, isZip } from "@ballast-rl/core-mdp/internal";
import { fileError, withFiles } from "@ballast-rl/core-mdp/internal/node";
import type { Dataset } from "../data/dataset.js";
import { readFlat } from "../data/flat.js";
import { readDataset, reading } from "../data/read.js";
import type { CsvOptions } from "../data/read-csv.js";
import { readD3rlpyEpisodes } from "./d3rlpy.js";
import { isHdf5, storeOf, withHdf5 } from "./hdf5.js";
import { episodeNames, readMinari } from "./minari.js";
import { decodeMetadata, type Metadata } from "./minari-metadata.js";

export const [MINARI_DATA, MINARI_METADATA] = ["main_data.hdf5", "metadata.json"];

/**
 * Reads a Minari folder, or a file of HDF5 (D4RL's or d3rlpy's), NPZ or CSV. A file's content
 * tells its format, and HDF5 and CSV may be gzipped.
 *
 * @example
 * const data = await loadDataset("hopper_medium-v2.hdf5");
 */
export function loadDataset(path: string, options: CsvOptions = {}): Promise<Dataset> {
  return reading(path, async () => {
    const found = await stat(path).catch((error) => Promise.reject(fileError(error, "read", path)));
    if (found.isDirectory()) return loadMinari(path);
    const asTable = (): Promise<Dataset> =>
      withFiles([path], ([{ chunks }]) => readDataset(chunks, { ...options, name: path }));
    // A pipe can be read only once.
    if (!found.isFile()) return asTable();
    if (basename(path) === MINARI_METADATA) return loadMinari(dirname(path));
    const head = await withFiles([path], ([{ chunks }]) => firstOf(chunks));
    if (isHdf5(head)) return loadHdf5(path);
    if (isZip(head)) return readDataset(await readFile(path), { name: path });
    const isGzip = head[0] === 0x1f && head[1] === 0x8b;
    if (isGzip && isHdf5(await withFiles([path], ([{ chunks }]) => firstOf(gunzip(chunks, path)))))
      return loadGzippedHdf5(path);
    return asTable();
  });
}

async function firstOf(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  for await (const chunk of chunks) return chunk.slice(0, 8);
  return new Uint8Array();
}

async function loadMinari(folder: string): Promise<Dataset> {
  const inner = existsSync(join(folder, "data")) ? join(folder, "data") : folder;
  if (existsSync(join(inner, MINARI_DATA))) return loadHdf5(join(inner, MINARI_DATA));
  // The metadata may name another format.
  await metadataIn(inner);
  throw new InputError(`It is a folder without data/${MINARI_DATA}, so not a Minari data set.`);
}

async function metadataIn(folder: string): Promise<Metadata | undefined> {
  const path = join(folder, MINARI_METADATA);
  return existsSync(path) ? decodeMetadata(await readFile(path)) : undefined;
}

function loadHdf5(path: string): Promise<Dataset> {
  return withHdf5(path, "r", async (file) => {
    const episodes = episodeNames(file).length;
    if (episodes === 0)
      return file.keys().includes("num_episodes")
        ? readD3rlpyEpisodes(file)
        : readFlat(storeOf(file));
    const stated = await metadataIn(dirname(path));
    if ((stated?.episodes ?? episodes) !== episodes)
      throw new InputError(
        `It has ${episodes} episodes, and its metadata counts ${stated?.episodes}.`,
      );
    return readMinari(file, stated ?? {});
  });
}

/** HDF5 is read by seeking, so it must be unpacked first. */
async function loadGzippedHdf5(path: string): Promise<Dataset> {
  const folder = await mkdtemp(join(tmpdir(), "ballast-"));
  try {
    const unpacked = join(folder, "data.hdf5");
    await withFiles([path], ([{ chunks }]) =>
      pipeline(gunzip(chunks, path), createWriteStream(unpacked)),
    );
    return await loadHdf5(unpacked);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
