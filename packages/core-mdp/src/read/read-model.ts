import * as v from "valibot";
import { InputError } from "../errors.js";
import { type Check, is, type OptionsOf, option, parseOptions } from "../options.js";
import { type ColumnMap, columnsCheck } from "../text/headings.js";
import { openText, type Source, type Text } from "../text/source.js";
import { readBmdp } from "./formats/bmdp.js";
import { type ModelRole, readCsv } from "./formats/csv.js";
import { readDense } from "./formats/dense.js";
import { readDrn } from "./formats/drn.js";
import { COMPANION, readPrism } from "./formats/prism.js";
import { requireReadable } from "./formats/unsupported.js";
import { MODEL_FORMATS, type Model, type ModelFormat } from "./model.js";

/** How to understand a model's files. */
export const formatOptions = {
  format: option(
    is.oneOf(MODEL_FORMATS),
    undefined,
    "The model's format: csv, prism, drn, bmdp or npz. By default it is recognised from the file's name and contents.",
  ),
  decimal: option(
    is.oneOf(["point", "comma"]),
    undefined,
    "The decimal mark, point or comma, where a table's first rows leave it in doubt.",
  ),
  columns: option(
    columnsCheck as Check<ColumnMap<ModelRole>>,
    undefined,
    "A table's own headings for state, action, next_state, probability, reward, cost, terminated and so on.",
  ),
  sheet: option(
    v.string("a name"),
    undefined,
    "The sheet of a workbook. By default it is the only one with a table.",
  ),
  firstAxis: option(
    is.oneOf(["action", "state"]),
    undefined,
    "Whether the first axis of an NPZ model counts action or state, where it has as many of each.",
  ),
  rewards: option(
    v.string("a name"),
    undefined,
    "The reward structure to use from a PRISM or Storm model. By default it is the first.",
  ),
  distinctIds: option(
    is.boolean,
    undefined,
    "Accepts ids that look like typing slips of each other, such as a and A, or 1 and 01.",
  ),
};
export type FormatOptions = OptionsOf<typeof formatOptions>;

const readOptions = {
  ...formatOptions,
  name: option(v.string("a name"), undefined, "The file's name, for messages."),
  size: option(
    is.numberThat("a number of bytes", (n) => n >= 0 && n < Infinity),
    undefined,
    "A stream's length in bytes. It saves memory, by letting arrays be sized once.",
  ),
  companions: option(
    v.record(v.string(), v.unknown(), "sources by name") as Check<Readonly<Record<string, Source>>>,
    undefined,
    "The files of labels and rewards that go with a .tra file, by name.",
  ),
};
export type ReadOptions = OptionsOf<typeof readOptions>;

/**
 * Reads a model from a table, from dense arrays in an NPZ file, or from the files of PRISM, Storm or bmdp-tool, gzipped or not.
 * To read from disk, use `loadModel` from `@ballast-rl/core-mdp/node`.
 *
 * @throws InputError naming the line at fault, and the remedy.
 * @example
 * const { mdp, notes } = await readModel("state,action,next_state,probability,reward\nA,stay,A,1,5");
 */
export async function readModel(source: Source, options: ReadOptions = {}): Promise<Model> {
  parseOptions(readOptions, options);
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
