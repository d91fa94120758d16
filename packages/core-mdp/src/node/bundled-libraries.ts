/**
 * The command has the libraries bundled in. A user's module must get that same copy, whatever is
 * installed beside it, since random streams, tensors and errors do not mix across copies.
 */
import Module from "node:module";
import { fileURLToPath } from "node:url";

/** The file of each entry point, by its specifier. Only the command's build defines it. */
declare const BUNDLED_LIBRARIES: Readonly<Record<string, string>> | undefined;

const HOOKS = `
let urls;
export const initialize = (data) => { urls = data; };
export const resolve = (specifier, context, next) =>
  urls.has(specifier) ? { url: urls.get(specifier), shortCircuit: true } : next(specifier, context);`;

let paths: Record<string, string> | undefined;

/** Points this thread's `import` and `require` at the bundled libraries, if any, and returns their paths. */
export function shareBundledLibraries(): Record<string, string> {
  if (typeof BUNDLED_LIBRARIES === "undefined") return {};
  paths ??= redirect(Object.entries(BUNDLED_LIBRARIES));
  return paths;
}

function redirect(files: readonly [specifier: string, file: string][]): Record<string, string> {
  const urls = new Map(files.map(([name, file]) => [name, new URL(file, import.meta.url).href]));
  Module.register(`data:text/javascript,${encodeURIComponent(HOOKS)}`, { data: urls });

  // Node 20's hooks do not see `require`.
  const loader = Module as unknown as { _resolveFilename(...args: [string, ...unknown[]]): string };
  const resolveFilename = loader._resolveFilename.bind(loader);
  loader._resolveFilename = (specifier, ...rest) => {
    const url = urls.get(specifier);
    return url ? fileURLToPath(url) : resolveFilename(specifier, ...rest);
  };
  return Object.fromEntries([...urls].map(([name, url]) => [name, fileURLToPath(url)]));
}
