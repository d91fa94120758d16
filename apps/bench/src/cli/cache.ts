import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { InputError } from "@ballast-rl/core-mdp";
import { tell } from "./terminal.js";
import { VERSIONS } from "./versions.js";

/** Something slow to make, which a file can stand in for. */
export interface Recipe<Value> {
  /** Ends the file's name. */
  readonly kind: string;
  /** All that decides it. */
  readonly identity: readonly (string | NodeJS.ArrayBufferView)[];
  make(): Promise<Value>;
  load(path: string): Promise<Value>;
  save(path: string, value: Value): Promise<void>;
}

function cacheFolder(): string {
  const { BALLAST_CACHE, XDG_CACHE_HOME } = process.env;
  return BALLAST_CACHE || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "ballast");
}

/** What an earlier run made from the same recipe, or else a new one. A cache that fails only costs time. */
export async function cached<Value>(recipe: Recipe<Value>): Promise<Value> {
  const { kind, identity, make, load, save } = recipe;
  const hash = createHash("sha256").update(VERSIONS.ballast);
  for (const part of identity) hash.update(part);
  const path = join(cacheFolder(), `${hash.digest("hex").slice(0, 24)}.${kind}`);
  const excuse = (error: unknown): undefined => {
    if (!(error instanceof InputError)) throw error;
    tell(`Note: the cache is not used. ${error.message}`);
  };
  const found = existsSync(path) ? await load(path).catch(excuse) : undefined;
  if (found) return found;
  const value = await make();
  await save(path, value).catch(excuse);
  return value;
}
