import { InputError } from "@ballast-rl/core-mdp";
import { type Pickled, Unpickler } from "../pickle/unpickle.js";

/** A string, to be left alone, or a number that Python writes and JSON lacks. */
const STRING_OR_NON_FINITE = /("[^"\\]*(?:\\.[^"\\]*)*"?)|NaN|-?Infinity/g;
const MAX_DATA_BYTES = 2 ** 24;

/** An agent's attributes: the zip's `data`, which is JSON with pickles in base 64. */
export class AgentData {
  readonly #entries: Readonly<Record<string, unknown>>;

  constructor(bytes: Uint8Array) {
    if (bytes.length > MAX_DATA_BYTES)
      throw new InputError(`Its "data" is larger than ${MAX_DATA_BYTES / 2 ** 20} MiB, the limit.`);
    const text = new TextDecoder().decode(bytes);
    this.#entries = JSON.parse(text.replace(STRING_OR_NON_FINITE, (_, kept) => kept ?? "null"));
  }

  has(key: string): boolean {
    return Object.hasOwn(this.#entries, key);
  }

  /** An attribute, in the same form whether or not it was pickled. */
  get(key: string): Pickled | undefined {
    const value = this.#entries[key];
    if (typeof value !== "object" || value === null || Array.isArray(value))
      return value as Pickled | undefined;
    if (!(":serialized:" in value)) return new Map(Object.entries(value));
    const binary = atob(String(value[":serialized:"]));
    return new Unpickler(new Uint8Array(binary.length).map((_, i) => binary.charCodeAt(i))).next();
  }
}
