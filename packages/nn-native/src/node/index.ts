import { createHash } from "node:crypto";
import { accessSync, constants, existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Addon } from "../index.js";
import { bind } from "./bind.js";
import { compile } from "./compile.js";

/** Loads the addon. It is built now where install scripts were off, or there was no compiler then. */
export async function loadAddon(): Promise<Addon> {
  if (process.platform === "win32") throw new Error("Native kernels are not built on Windows.");
  const sources = fileURLToPath(new URL("native", import.meta.url));
  const name = `kernels-${process.platform}-${process.arch}-${digestOf(sources)}.node`;
  // The user's cache serves an install that they cannot write to.
  const folders = [
    fileURLToPath(new URL("../build", import.meta.url)),
    join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "ballast"),
  ];
  for (const file of folders.map((folder) => join(folder, name)).filter(existsSync)) {
    try {
      return bind(file);
    } catch {
      // It is damaged, or was built for another C library, and is built again below.
    }
  }
  const folder = folders.find(isWritable);
  if (!folder) throw new Error(`Neither ${folders.join(" nor ")} can be written to.`);
  await compile(sources, join(folder, name));
  return bind(join(folder, name));
}

function digestOf(sources: string): string {
  const hash = createHash("sha256");
  for (const file of readdirSync(sources).sort()) hash.update(readFileSync(join(sources, file)));
  return hash.digest("hex").slice(0, 16);
}

function isWritable(folder: string): boolean {
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
