/** Jobs' files travel through Redis, so that workers need no shared disk. */
import { existsSync } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { join, resolve } from "node:path";
import { InputError } from "@ballast-rl/core-mdp";
import type { Redis } from "ioredis";
import { saveFile } from "../cli/files.js";
import { type Input, type LocalInput, sha256Of } from "../jobs/inputs.js";
import { digestOf } from "../jobs/work.js";
import { fileKey } from "./broker.js";

/** Redis holds no value above 512 MiB. */
const MAX_BYTES = 500_000_000;
/** Counted from when a submitter last needed the file. */
const KEPT_SECONDS = 7 * 24 * 3600;

/** Sends the files that Redis lacks. */
export async function upload(redis: Redis, files: [path: string, sha256: string][]): Promise<void> {
  const paths = new Map(files.map(([path, sha256]) => [sha256, path]));
  for (const [sha256, path] of paths) {
    if (await redis.expire(fileKey(sha256), KEPT_SECONDS)) continue;
    if ((await stat(path)).size > MAX_BYTES)
      throw new InputError(`${path} is over 500 MB, and too large for Redis. Use --shard.`);
    const bytes = await readFile(path);
    if ((await sha256Of([bytes])) !== sha256)
      throw new InputError(`${path} has changed since its jobs were planned. Run them again.`);
    await redis.set(fileKey(sha256), bytes, "EX", KEPT_SECONDS);
  }
}

/** Fetches an input to a folder under `root`, unless an earlier job has. */
export async function download(redis: Redis, input: Input, root: string): Promise<LocalInput> {
  const folder = resolve(root, digestOf(input));
  for (const [part, sha256] of Object.entries(input.parts)) {
    const path = join(folder, part);
    if (existsSync(path)) continue;
    const bytes = await redis.getBuffer(fileKey(sha256));
    if (!bytes || (await sha256Of([bytes])) !== sha256)
      throw new Error(`Redis no longer holds ${part}.`);
    await saveFile(path, bytes);
  }
  return { ...input, folder };
}
