import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { withOptionDocs } from "./option-docs.js";

const TYPES = "dist/types";
const EMIT = `tsc --noEmit false --noCheck --emitDeclarationOnly --rootDir . --outDir ${TYPES}`;

/**
 * Writes a library's declarations, and each entry point's twin for CommonJS.
 *
 * @param entries - The source of each entry point, by the name of its file in `dist`.
 */
export function declare(entries: Readonly<Record<string, string>>): void {
  // `npm run typecheck` judges the types. An error in them does not keep the code from running.
  spawnSync(EMIT, { shell: true, stdio: "inherit" });
  for (const name of readdirSync(TYPES, { recursive: true, encoding: "utf8" })) {
    const path = join(TYPES, name);
    if (path.endsWith(".d.ts")) writeFileSync(path, withOptionDocs(readFileSync(path, "utf8")));
  }
  for (const [name, source] of Object.entries(entries)) {
    const types = `export * from "${source.replace(/(.*)\.ts$/, "./types/$1.js")}";\n`;
    writeFileSync(`dist/${name}.d.ts`, types);
    // `require` gets the ES module itself, so that there is one copy however it is loaded.
    writeFileSync(`dist/${name}.cjs`, `module.exports = require("./${name}.js");\n`);
    writeFileSync(`dist/${name}.d.cts`, `// @ts-ignore Node 20.19 can require this.\n${types}`);
  }
}
