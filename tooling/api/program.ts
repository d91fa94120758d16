import { fileURLToPath } from "node:url";
import ts from "typescript";
import type { EntryPoint } from "./entry-points.js";

const PRESET = fileURLToPath(new URL("../presets", import.meta.url));
export const declarationPath = (source: string): string => source.replace(/\.ts$/, ".d.ts");

/** A program of the `.d.ts` files that the sources give, which leave out bodies and private names. It needs no build. */
export function declaredProgram(entries: readonly EntryPoint[]): ts.Program {
  const { config } = ts.readConfigFile(`${PRESET}/tsconfig.json`, ts.sys.readFile);
  const options: ts.CompilerOptions = {
    ...ts.convertCompilerOptionsFromJson(config.compilerOptions, PRESET).options,
    noEmit: false,
    noCheck: true,
    stripInternal: true,
    declaration: true,
    emitDeclarationOnly: true,
  };
  const programOf = (pathOf: (source: string) => string, host?: ts.CompilerHost): ts.Program => {
    const paths = Object.fromEntries(entries.map((e) => [e.specifier, [pathOf(e.source)]]));
    return ts.createProgram(Object.values(paths).flat(), { ...options, paths }, host);
  };
  const declared = new Map<string, string>();
  programOf((source) => source).emit(undefined, (path, text) => declared.set(path, text));

  const host = ts.createCompilerHost(options, true);
  host.fileExists = (path) =>
    declared.has(path) || (!declared.has(declarationPath(path)) && ts.sys.fileExists(path));
  host.readFile = (path) => declared.get(path) ?? ts.sys.readFile(path);
  return programOf(declarationPath, host);
}
