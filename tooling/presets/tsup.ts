import { existsSync, readFileSync } from "node:fs";
import type { Options } from "tsup";

/** The source of each entry point that the manifest exports: `./camp` is `src/camp/index.ts` or `src/camp.ts`. */
function entriesOfManifest(): Record<string, string> {
  const { exports }: { exports: Record<string, string> } = JSON.parse(
    readFileSync("package.json", "utf8"),
  );
  const built = Object.entries(exports).filter(([, file]) => file.endsWith(".js"));
  return Object.fromEntries(
    built.map(([path, file]) => {
      const stem = `src${path.slice(1).replace("internal/node", "node/internal")}`;
      const index = `${stem}/index.ts`;
      return [
        file.slice("./dist/".length, -".js".length),
        existsSync(index) ? index : `${stem}.ts`,
      ];
    }),
  );
}

/** Build settings for a published library: ES modules with types, one file per entry point. */
export function library(entry = entriesOfManifest()): Options {
  return {
    entry,
    format: "esm",
    target: "es2022",
    // Types take most of a build, and neither the command nor the tests need them. `npm run typecheck` checks them.
    dts: !process.env.BALLAST_SKIP_TYPES && { compilerOptions: { noCheck: true } },
    sourcemap: true,
    clean: true,
    removeNodeProtocol: false,
  };
}
