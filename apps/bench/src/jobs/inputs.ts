import { createHash } from "node:crypto";
import { createReadStream, existsSync } from "node:fs";
import { readdir, stat } from "node:fs/promises";
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import { companionsBeside, fileError } from "@ballast-rl/core-mdp/internal/node";
import * as v from "valibot";

const inside = v.pipe(
  v.string(),
  v.check(
    (path) => path.split("/").every((step) => /^(?!\.\.?$)[^\\\0]+$/.test(step)),
    "a path that stays inside its folder",
  ),
);

/** A file or folder that a job reads, known by its content. */
export const inputSchema = v.strictObject({
  name: inside,
  /** The SHA-256 of each file that belongs to it, by its path from the folder that holds `name`. */
  parts: v.record(inside, v.pipe(v.string(), v.regex(/^[0-9a-f]{64}$/))),
});
export type Input = v.InferOutput<typeof inputSchema>;

export interface LocalInput extends Input {
  readonly folder: string;
}

export async function inputAt(path: string): Promise<LocalInput> {
  const whole = resolve(path);
  const folder = dirname(whole);
  const parts: Record<string, string> = {};
  try {
    for (const file of await filesOf(whole))
      parts[relative(folder, file).replaceAll(sep, "/")] = await sha256Of(createReadStream(file));
  } catch (error) {
    throw fileError(error, "read", path);
  }
  return { folder, name: basename(whole), parts };
}

export function pathOf({ folder, name }: LocalInput): string {
  return join(folder, name);
}

export async function sha256Of(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest("hex");
}

/** All that a reader of `path` will open. */
async function filesOf(path: string): Promise<string[]> {
  if ((await stat(path)).isDirectory()) {
    const names = (await readdir(path)).filter((name) => !name.startsWith("."));
    return (await Promise.all(names.map((name) => filesOf(join(path, name))))).flat();
  }
  const minari = join(dirname(path), "metadata.json");
  if (/\.h(df)?5$/i.test(path) && existsSync(minari)) return [path, minari];
  return [path, ...(await companionsBeside(path))];
}
