import * as v from "valibot";
import { InputError } from "../errors.js";
import { numberThat, oneOf, option, parseOptions, trueOrFalse } from "../options.js";
import { type ColumnMap, columnsSchema } from "../text/headings.js";
import type { DecimalMark } from "../text/numbers.js";
import { openText, type Source, type Text } from "../text/source.js";
import { readBmdp } from "./formats/bmdp.js";
import { type ModelRole, readCsv } from "./formats/csv.js";
import { readDense } from "./formats/dense.js";
import { readDrn } from "./formats/drn.js";
import { COMPANION, readPrism } from "./formats/prism.js";
import { requireReadable } from "./formats/unsupported.js";
import { MODEL_FORMATS, type Model, type ModelFormat } from "./model.js";

/** How to understand a model's files. */
export interface FormatOptions {
  /** @defaultValue recognised from the name and the contents */
  readonly format?: ModelFormat;
  /** Settles numbers such as 1,234 in a table. @defaultValue the mark that its first rows show */
  readonly decimal?: DecimalMark;
  /** A table's own headings, as in `{ state: "condition", cost: "euros" }`. */
  readonly columns?: ColumnMap<ModelRole>;
  /** A workbook's sheet. @defaultValue the only one with a table */
  readonly sheet?: string;
  /** What the first axis of dense probabilities counts. @defaultValue the one that their shape allows */
  readonly firstAxis?: "action" | "state";
  /** The name of the reward structure to use. @defaultValue the first */
  readonly rewards?: string;
  /** Accepts ids in a table that differ only as slips of typing do, such as "a" and "A". @defaultValue false */
  readonly distinctIds?: boolean;
}

export interface ReadOptions extends FormatOptions {
  /** The file's name, for messages. */
  readonly name?: string;
  /** A stream's length in bytes. It saves memory, by letting arrays be sized once. */
  readonly size?: number;
  /** The files of labels and rewards that go with a `.tra` file, by name. */
  readonly companions?: Readonly<Record<string, Source>>;
}

/** The schema of `FormatOptions`. Its descriptions are the command line's help. */
export const formatOptions = {
  format: option(
    oneOf(MODEL_FORMATS),
    undefined,
    `${MODEL_FORMATS.join(", ")} (default: recognised)`,
  ),
  decimal: option(
    oneOf(["point", "comma"]),
    undefined,
    "point or comma, where a table leaves its decimal mark in doubt",
  ),
  columns: option(
    columnsSchema.wrapped,
    undefined,
    "a table's own headings for state, action, next_state, probability, reward, cost, terminated and so on",
  ),
  sheet: option(
    v.string("a name"),
    undefined,
    "a workbook's sheet (default: the only one with a table)",
  ),
  firstAxis: option(
    oneOf(["action", "state"]),
    undefined,
    "action or state, where an NPZ model has as many of each",
  ),
  rewards: option(
    v.string("a name"),
    undefined,
    "the reward structure of a PRISM or Storm model (default: the first)",
  ),
  distinctIds: option(
    trueOrFalse,
    undefined,
    "ids such as a and A, or 1 and 01, really are different",
  ),
};

const readSchema = {
  ...formatOptions,
  name: v.optional(v.string("a name")),
  size: v.optional(numberThat("a number of bytes", (n) => n >= 0 && n < Infinity)),
  companions: v.optional(v.record(v.string(), v.unknown(), "sources by name")),
};

/**
 * Reads a model from a table, from dense arrays in an NPZ file, or from the files of PRISM, Storm or bmdp-tool, gzipped or not.
 * To read from disk, use `loadModel` from `@ballast-rl/core-mdp/node`.
 *
 * @throws InputError naming the line at fault, and the mend.
 * @example
 * const { mdp, notes } = await readModel("state,action,next_state,probability,reward\nA,stay,A,1,5");
 */
export async function readModel(source: Source, options: ReadOptions = {}): Promise<Model> {
  parseOptions(readSchema, options);
  if (!options.format) requireReadable(options.name ?? "");
  const text = await openText(source, options.name ?? "The model", options);
  const format = options.format ?? recognise(text);
  const notes: string[] = [];
  const reading = { ...options, onNote: (note: string) => notes.push(note) };

  const companions: Text[] = [];
  for (const [name, companion] of Object.entries(options.companions ?? {})) {
    if (format !== "prism" || !COMPANION.test(name)) {
      throw new InputError(
        `${name} cannot go with ${text.name}: only a .tra file takes files of labels and rewards.`,
      );
    }
    companions.push(await openText(companion, name));
  }
  if ((format === "npz") !== Boolean(text.arrays))
    throw new InputError(`${text.name} is not in the format ${format}.`);
  if (format !== "csv" && format !== "npz" && options.columns)
    throw new InputError(`${text.name} is not a table, so --columns does not apply.`);
  const parsed = text.arrays
    ? readDense(text.arrays, text.name, reading)
    : format === "prism"
      ? await readPrism(text, companions, reading)
      : await (format === "drn" ? readDrn : format === "bmdp" ? readBmdp : readCsv)(text, reading);
  return { format, ...parsed, notes };
}

function recognise({ name, head, typed, arrays }: Text): ModelFormat {
  if (typed) return arrays ? "npz" : "csv";
  if (/\.tra(\.gz)?$/i.test(name)) return "prism";
  if (/\.[ct]sv(\.gz)?$/i.test(name)) return "csv";
  const start = new TextDecoder().decode(head.subarray(0, 4096));
  if (/^\s*@(type|model|nr_states)\b/m.test(start)) return "drn";
  if (/^\s*(# Transitions \(|(dtmc|mdp)\s*$)/im.test(start.slice(0, 40))) return "prism";
  const [first = [], second = []] = start
    .split(/[\r\n]+/)
    .filter((line) => /^\s*[^#\s]/.test(line))
    .map((line) => line.trim().split(/\s+/));
  if (second.length === 0 || ![...first, second[0]].every((word) => /^\d+$/.test(word)))
    return "csv";
  return first.length === 1 || second.length === 1 ? "bmdp" : "prism";
}
