import { once } from "node:events";
import { InputError } from "@ballast-rl/core-mdp";
import { decodeText } from "@ballast-rl/core-mdp/internal";
import { batched } from "@ballast-rl/core-mdp/internal/node";
import { readBytes } from "./files.js";
import { writeResult } from "./user-modules.js";

/** JSON that is already written, where a piece for each item would be too slow. */
export class WrittenJson {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

/**
 * A value as pieces of JSON, since a large result does not fit in one string. Any iterable is an
 * array, and infinite numbers are the strings "Infinity" and "-Infinity". NaN is null.
 */
export function* jsonPieces(value: unknown): Iterable<string> {
  if (typeof value === "number" && !Number.isFinite(value)) {
    yield Number.isNaN(value) ? "null" : `"${value}"`;
  } else if (typeof value !== "object" || value === null) {
    yield JSON.stringify(value ?? null);
  } else if (value instanceof WrittenJson) {
    yield value.text;
  } else if (Symbol.iterator in value) {
    let separator = "";
    yield "[";
    for (const item of value as Iterable<unknown>) {
      yield separator;
      yield* jsonPieces(item);
      separator = ",";
    }
    yield "]";
  } else {
    let separator = "";
    yield "{";
    for (const [key, item] of Object.entries(value)) {
      if (item === undefined) continue;
      yield `${separator}${JSON.stringify(key)}:`;
      yield* jsonPieces(item);
      separator = ",";
    }
    yield "}";
  }
}

export async function printJson(value: unknown): Promise<void> {
  for (const batch of batched(jsonPieces(value))) {
    if (!writeResult(batch)) await once(process.stdout, "drain");
  }
  writeResult("\n");
}

/** A list whose items are made as they are written. */
export function lazyList<Item>(length: number, itemAt: (index: number) => Item): Iterable<Item> {
  return {
    *[Symbol.iterator]() {
      for (let index = 0; index < length; index++) yield itemAt(index);
    },
  };
}

export function jsonText(value: unknown, indent?: number): string {
  const text = [...jsonPieces(value)].join("");
  return `${indent ? JSON.stringify(JSON.parse(text), null, indent) : text}\n`;
}

/** Undoes `jsonText`, but for NaN. */
export function parseJson(text: string): unknown {
  return JSON.parse(text, (_, value) =>
    value === "Infinity" || value === "-Infinity" ? Number(value) : value,
  );
}

/** Reads a file as an editor may have saved it. */
export async function readJson(path: string): Promise<unknown> {
  const bytes = await readBytes(path);
  try {
    return parseJson(await decodeText(bytes));
  } catch (error) {
    throw new InputError(`${path} is not JSON: ${(error as Error).message}`);
  }
}
