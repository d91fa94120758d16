import { writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";

/** What an editor shows on hovering over each of some words of a program in `folder`. */
export function hovers(folder, code, words) {
  const file = join(folder, "hover.mts");
  writeFileSync(file, code);
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCompilationSettings: () => ({ module: ts.ModuleKind.NodeNext, strict: true, types: [] }),
    getScriptFileNames: () => [file],
    getScriptVersion: () => "1",
    getScriptSnapshot: (path) => ts.ScriptSnapshot.fromString(ts.sys.readFile(path) ?? ""),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  });
  return words.map((word) => {
    const { documentation, tags = [] } = service.getQuickInfoAtPosition(file, code.indexOf(word));
    const lines = tags.map(({ name, text }) => `@${name} ${ts.displayPartsToString(text)}`);
    return [ts.displayPartsToString(documentation), ...lines].join(" ");
  });
}
