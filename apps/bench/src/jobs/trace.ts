/** Finds what a user's module is made of by loading it, on a thread that is then thrown away. */
import fs from "node:fs";
import { createRequire, register, syncBuiltinESMExports } from "node:module";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import { Random } from "@ballast-rl/core-mdp";
import { importUserModule } from "@ballast-rl/core-mdp/internal/node";
import type { EnvFactory } from "@ballast-rl/envs";
import { openEnv } from "@ballast-rl/envs/node";

export interface Trace {
  readonly path: string;
  /** Whether its default export is a factory, which may read files of its own. */
  readonly isEnvironment: boolean;
}

const HOOKS = `
let port;
export const initialize = (data) => { port = data; };
export async function resolve(specifier, context, next) {
  const found = await next(specifier, context);
  if (!specifier.startsWith("@ballast-rl/")) port.postMessage([context.parentURL, found.url]);
  return found;
}`;

/** The command's own folder, which holds the libraries too. */
const COMMAND = fileURLToPath(new URL("..", import.meta.url));
const LOADER = "jiti";

/** An installed package's folder, and its name. */
const INSTALLED = /^.*[/\\]node_modules[/\\]((?:@[^/\\]+[/\\])?[^/\\]+)/;

/**
 * The module, all that it imports, and the files that it reads as it starts but does not write. A
 * package that it imports counts by its package.json, and Ballast's own not at all.
 */
export async function trace({ path, isEnvironment }: Trace): Promise<string[]> {
  const { port1, port2 } = new MessageChannel();
  register(`data:text/javascript,${encodeURIComponent(HOOKS)}`, {
    data: port2,
    transferList: [port2],
  });
  const [read, written] = [new Set<string>(), new Set<string>()];
  watch(fs, ["readFileSync", "readFile", "createReadStream"], read);
  watch(fs.promises, ["readFile"], read);
  watch(fs, ["writeFileSync", "appendFileSync"], written);
  watch(fs.promises, ["writeFile", "appendFile"], written);
  syncBuiltinESMExports();
  try {
    const exported = await importUserModule(path);
    if (isEnvironment) {
      // A task for an MJCF file reads its model only as it is opened.
      const make = typeof exported === "function" ? (exported as EnvFactory) : await openEnv(path);
      const env = make(new Random(0), {});
      env.reset();
      env.close?.();
    }
  } catch {
    // Opening it in earnest explains the fault.
  }

  const imports: [parent: string, child: string][] = [];
  for (let next = receiveMessageOnPort(port1); next; next = receiveMessageOnPort(port1)) {
    const urls: [string, string] = next.message;
    if (urls.every((url) => url?.startsWith("file:")))
      imports.push([fileURLToPath(urls[0]), fileURLToPath(urls[1])]);
  }
  for (const module of Object.values(createRequire(import.meta.url).cache))
    for (const child of module?.children ?? [])
      imports.push([module?.filename ?? "", child.filename]);

  const root = fs.existsSync(path) ? fs.realpathSync(path) : resolve(path);
  // What TypeScript imports, its loader imports for it.
  const importerOf = (parent: string): string =>
    INSTALLED.exec(parent)?.[1] === LOADER ? root : parent;
  // A set's iterator also visits what is added on the way.
  const code = new Set([root]);
  for (const file of code) {
    for (const [, child] of imports.filter(([parent]) => importerOf(parent) === file)) {
      const [folder, name] = INSTALLED.exec(child) ?? [];
      const isOurs =
        child.startsWith(COMMAND) || name === LOADER || name?.startsWith("@ballast-rl");
      if (!isOurs) code.add(folder ? join(folder, "package.json") : child);
    }
  }
  const loaded = new Set(imports.flat());
  const data = [...read].filter(
    (file) =>
      !(written.has(file) || loaded.has(file) || INSTALLED.test(file) || file.startsWith(COMMAND)),
  );
  return [...new Set([...code, ...data])];
}

/** Collects the paths that some of a module's functions are called with. */
function watch<Module extends object>(
  module: Module,
  names: readonly (keyof Module)[],
  paths: Set<string>,
): void {
  for (const name of names) {
    module[name] = new Proxy(module[name] as Module[keyof Module] & (() => unknown), {
      apply(original, self, args) {
        const [file] = args;
        if (file instanceof URL) paths.add(fileURLToPath(file));
        else if (typeof file === "string") paths.add(resolve(file));
        return Reflect.apply(original, self, args);
      },
    });
  }
}
