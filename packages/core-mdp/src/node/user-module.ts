import { statSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError } from "../errors.js";

/** Whether a name is the path of a JavaScript module. */
export function namesModule(name: string): boolean {
  return /\.[cm]?js$/i.test(name);
}

/** Imports, and so runs, a user's module, and returns its default export. */
export async function importUserModule(path: string): Promise<unknown> {
  const file = resolve(path);
  if (!statSync(file, { throwIfNoEntry: false })?.isFile())
    throw new InputError(`There is no file ${path}.`);
  const module: { default?: { default?: unknown } } = await import(pathToFileURL(file).href).catch(
    (cause: unknown) => {
      throw new InputError(`${path} could not be loaded: ${cause}`, { cause });
    },
  );
  // CommonJS that was compiled from an ES module has its default one level down.
  return module.default?.default ?? module.default;
}
