import { cpSync, existsSync, readFileSync } from "node:fs";
import type { Options } from "tsup";
import { declare } from "./declarations.js";

/** The source of each entry point that the manifest exports: `./camp` is `src/camp/index.ts` or `src/camp.ts`. */
function entriesOfManifest(config: string): Record<string, string> {
  const { exports }: { exports: Record<string, string> } = JSON.parse(
    readFileSync(new URL("package.json", config), "utf8"),
  );
  const built = Object.entries(exports).filter(([, file]) => file.endsWith(".js"));
  return Object.fromEntries(
    built.map(([path, file]) => {
      const stem = `src${path.slice(1).replace("internal/node", "node/internal")}`;
      const index = `${stem}/index.ts`;
      return [
        file.slice("./dist/".length, -".js".length),
        existsSync(new URL(index, config)) ? index : `${stem}.ts`,
      ];
    }),
  );
}

/**
 * Build settings for a published library: ES modules with types, one file per entry point.
 *
 * @param config - The URL of the package's configuration, which Knip loads from another folder.
 * @param copies - Folders to publish as they are, each with its place.
 */
export function library(
  config: string,
  entry = entriesOfManifest(config),
  copies: Record<string, string> = {},
): Options {
  return {
    entry,
    format: "esm",
    target: "es2022",
    sourcemap: true,
    clean: true,
    removeNodeProtocol: false,
    async onSuccess() {
      for (const [from, to] of Object.entries(copies)) cpSync(from, to, { recursive: true });
      declare(entry);
    },
  };
}
