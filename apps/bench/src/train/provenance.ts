import { createHash } from "node:crypto";
import { basename, relative } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { InputError } from "@ballast-rl/core-mdp";
import { jsonText, parseJson } from "../cli/json.js";
import { environmentSources, moduleSources } from "../jobs/sources.js";
import type { Sources } from "../jobs/work.js";
import type { Config, Options } from "./config.js";

/**
 * What a checkpoint was trained on, so that it is never resumed on anything else.
 *
 * The settings are kept by name rather than hashed. A later release may then add an option with a
 * default, which an earlier checkpoint does not know of, and still resume it.
 */
export class Provenance {
  /** For the checkpoint's header. */
  readonly metadata: Readonly<Record<"fingerprint" | "settings" | "sources", string>>;
  readonly #stated: ReadonlySet<string>;
  readonly #sources: Sources;
  readonly #acceptsChangedCode: boolean;

  /**
   * @param resolved - With every default filled in.
   * @param stated - As its file and flags gave it.
   * @param sources - Of the user's own code.
   */
  constructor(
    resolved: Config,
    stated: Config,
    identity: readonly (string | NodeJS.ArrayBufferView)[],
    sources: Sources,
    acceptsChangedCode = false,
  ) {
    const hash = createHash("sha256");
    for (const part of identity) hash.update(part);
    this.metadata = {
      fingerprint: hash.digest("hex"),
      settings: jsonText(settingsOf(resolved)).trim(),
      sources: JSON.stringify(namesByHash(sources)),
    };
    this.#sources = sources;
    this.#acceptsChangedCode = acceptsChangedCode;
    this.#stated = new Set(Object.keys(settingsOf(stated)));
  }

  /** @throws InputError naming what differs from the checkpoint at `path`, whose header is `saved`. */
  requireSame(saved: Readonly<Record<string, string>>, path: string): void {
    const refuse = (difference: string): never => {
      throw new InputError(
        `The model or the options have changed since ${path} was saved: ${difference}. Restore them, or start a new run.`,
      );
    };
    const before = settingsIn(saved.settings, path);
    const now = settingsIn(this.metadata.settings, path);
    for (const name of new Set([...Object.keys(before), ...this.#stated]))
      if (!isDeepStrictEqual(before[name], now[name]))
        refuse(`${name} was ${shown(before[name])}, and is ${shown(now[name])}`);
    if (saved.fingerprint !== this.metadata.fingerprint)
      refuse(
        "the environment, the data, the termination rule or the policy to start from is another",
      );
    // A checkpoint of 0.1 does not record its code.
    if (saved.sources === undefined || this.#acceptsChangedCode) return;
    const edited = editedFiles(settingsIn(saved.sources, path), this.#sources);
    if (edited.length === 0) return;
    throw new InputError(
      `The code has changed since ${path} was saved: see ${edited.slice(0, 3).join(", ")}. Start a new run, or add --accept-changed-code to go on with the new code.`,
    );
  }
}

/** The user's code that a run depends on. Offline, an environment only evaluates. */
export async function codeOf({
  method,
  env,
  data,
  init,
  param,
  options,
}: Config): Promise<Sources> {
  const world =
    data === undefined
      ? environmentSources(env ?? "", param)
      : moduleSources(String(options?.termination));
  return {
    ...(await moduleSources(method ?? "")),
    ...(await moduleSources(init ?? "")),
    ...(await world),
  };
}

/** Files are known by their content, so that a project may be moved. */
function namesByHash(sources: Sources): Record<string, string> {
  return Object.fromEntries(Object.entries(sources).map(([path, hash]) => [hash, basename(path)]));
}

function editedFiles(before: Options, now: Sources): string[] {
  const edited = Object.keys(now).filter((path) => !Object.hasOwn(before, now[path]));
  if (edited.length > 0) return edited.map((path) => relative(".", path));
  const kept = namesByHash(now);
  return Object.entries(before).flatMap(([hash, name]) => (hash in kept ? [] : String(name)));
}

function settingsOf({ method, seed, options, param }: Config): Options {
  const under = (group: string, values: Options = {}): [string, unknown][] =>
    Object.entries(values).map(([name, value]) => [`${group}.${name}`, value]);
  return Object.fromEntries([
    ...Object.entries({ method, seed }),
    ...under("options", options),
    ...under("param", param),
  ]);
}

function settingsIn(text: string, path: string): Options {
  try {
    return { ...(parseJson(text) as Options) };
  } catch (cause) {
    throw new InputError(`${path} is damaged: its settings cannot be read.`, { cause });
  }
}

function shown(value: unknown): string {
  return value === undefined ? "not set" : JSON.stringify(value);
}
