import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const PACKAGES = fileURLToPath(new URL("../../packages", import.meta.url));

export interface EntryPoint {
  /** The package's folder, such as `core-mdp`. */
  readonly folder: string;
  /** What a user imports. */
  readonly specifier: string;
  /** Its declarations, once it is built. */
  readonly types: string;
  readonly isPublic: boolean;
}

interface Manifest {
  readonly name: string;
  readonly description: string;
  readonly exports: Readonly<Record<string, string | { readonly types: string }>>;
  readonly dependencies: Readonly<Record<string, string>>;
}

export function manifestOf(folder: string): Manifest {
  return JSON.parse(readFileSync(join(PACKAGES, folder, "package.json"), "utf8"));
}

/** Every entry point that the manifests name. */
export function entryPoints(): EntryPoint[] {
  return readdirSync(PACKAGES).flatMap((folder) => {
    const { name, exports } = manifestOf(folder);
    return Object.entries(exports)
      .filter(([path]) => path !== "./package.json")
      .map(([path, file]) => ({
        folder,
        specifier: name + path.slice(1),
        types: join(
          PACKAGES,
          folder,
          typeof file === "string" ? file.replace(/js$/, "d.ts") : file.types,
        ),
        // nn-native serves nn alone.
        isPublic: !path.startsWith("./internal") && folder !== "nn-native",
      }));
  });
}
