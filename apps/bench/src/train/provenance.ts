import { createHash } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { InputError } from "@ballast-rl/core-mdp";
import { jsonText, parseJson } from "../cli/json.js";
import type { Config, Options } from "./config.js";
import type { Problem } from "./method.js";

/**
 * What a checkpoint was trained on, so that it is never resumed on anything else.
 *
 * The settings are kept by name rather than hashed. A later release may then add an option with a
 * default, which an earlier checkpoint does not know of, and still resume it.
 */
export class Provenance {
  /** For the checkpoint's header. */
  readonly metadata: Readonly<Record<"fingerprint" | "settings", string>>;
  readonly #stated: ReadonlySet<string>;

  /**
   * @param resolved - With every default filled in.
   * @param stated - As its file and flags gave it.
   */
  constructor(resolved: Config, stated: Config, { identity }: Problem) {
    const hash = createHash("sha256");
    for (const part of identity) hash.update(part);
    this.metadata = {
      fingerprint: hash.digest("hex"),
      settings: jsonText(settingsOf(resolved)).trim(),
    };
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
      refuse("the environment, the data or the termination rule is another");
  }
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
