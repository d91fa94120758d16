import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const PACKAGES = fileURLToPath(new URL("../../packages", import.meta.url));

export interface EntryPoint {
  /** The package's folder, such as `core-mdp`. */
  readonly folder: string;
  /** What a user imports. */
  readonly specifier: string;
  readonly source: string;
  readonly isPublic: boolean;
}

interface Manifest {
  readonly name: string;
  readonly description: string;
  readonly exports: Readonly<Record<string, unknown>>;
}

export function manifestOf(folder: string): Manifest {
  return JSON.parse(readFileSync(join(PACKAGES, folder, "package.json"), "utf8"));
}

/** Every entry point that the manifests name. */
export function entryPoints(): EntryPoint[] {
  return readdirSync(PACKAGES).flatMap((folder) => {
    const { name, exports } = manifestOf(folder);
    return Object.keys(exports)
      .filter((path) => path !== "./package.json")
      .map((path) => ({
        folder,
        specifier: name + path.slice(1),
        source: sourceOf(folder, path),
        // nn-native serves nn alone.
        isPublic: !path.startsWith("./internal") && folder !== "nn-native",
      }));
  });
}

function sourceOf(folder: string, path: string): string {
  const stem = join(PACKAGES, folder, "src", path.replace("internal/node", "node/internal"));
  return existsSync(join(stem, "index.ts")) ? join(stem, "index.ts") : `${stem}.ts`;
}
