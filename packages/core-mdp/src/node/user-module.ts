import { statSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError } from "../errors.js";
import { shareBundledLibraries } from "./bundled-libraries.js";

type Exports = { default?: { default?: unknown } };

/**
 * Imports, and so runs, a user's module, and returns its default export.
 *
 * @param describe - Puts into words what the module threw.
 */
export async function importUserModule(
  path: string,
  describe: (thrown: unknown) => string = String,
): Promise<unknown> {
  return (await importUserModuleExports(path, describe)).default;
}

/** As `importUserModule`, with all of its exports. */
export async function importUserModuleExports(
  path: string,
  describe: (thrown: unknown) => string,
): Promise<{ default?: unknown }> {
  const file = resolve(path);
  if (!statSync(file, { throwIfNoEntry: false })?.isFile())
    throw new InputError(`There is no file ${path}.`);
  const module = await load(file).catch((cause: unknown) => {
    throw new InputError(`${path} could not be loaded: ${describe(cause)}`, { cause });
  });
  // CommonJS that was compiled from an ES module has its exports one level down.
  return module.default?.default ? module.default : module;
}

async function load(file: string): Promise<Exports> {
  const alias = shareBundledLibraries();
  if (!/ts$/i.test(file)) return import(pathToFileURL(file).href);
  const { createJiti } = await import("jiti");
  // Its cache would leave files in the user's project, or trust a shared temporary folder.
  return createJiti(file, { alias, fsCache: false, interopDefault: false }).import(file);
}
