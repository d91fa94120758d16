import ts from "typescript";
import type { EntryPoint } from "./entry-points.js";

/** A program of the declarations that the build wrote, which are what users get. */
export function declaredProgram(entries: readonly EntryPoint[]): ts.Program {
  return ts.createProgram(
    entries.map(({ types }) => types),
    { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, strict: true },
  );
}
