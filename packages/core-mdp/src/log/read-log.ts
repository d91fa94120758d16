import * as v from "valibot";
import { InputError } from "../errors.js";
import { parseOptions } from "../options.js";
import { COLUMNS, requireOneSpelling } from "../read/formats/csv.js";
import { formatSchema, type ReadOptions } from "../read/read-model.js";
import { openText, type Source } from "../text/source.js";
import { Table } from "../text/table.js";
import { type Log, LogBuilder } from "./log.js";

export type LogOptions = Pick<ReadOptions, "name" | "decimal">;

const LOG_COLUMNS = {
  state: COLUMNS.state,
  action: COLUMNS.action,
  next: COLUMNS.next,
  reward: { names: ["reward", "rewards"], numeric: true, optional: true },
  count: { names: ["count", "counts"], numeric: true, optional: true },
  unclear: { names: ["n"], optional: true },
  terminated: { names: ["terminated", "done", "terminal"], optional: true },
  truncated: { names: ["truncated", "timeout"], optional: true },
  probability: { ...COLUMNS.probability, optional: true },
} as const;

const schema = v.strictObject({
  name: v.optional(v.string("a name")),
  decimal: formatSchema.entries.decimal,
});

/**
 * Reads a log from a table, gzipped or not. To read from disk, use `loadLog` from `/node`.
 *
 * @throws InputError naming the line at fault, and the mend.
 * @example
 * await readLog("state,action,next_state,reward\nA,stay,A,5");
 */
export function readLog(source: Source, options: LogOptions = {}): Promise<Log> {
  return readTransitions(source, options, false);
}

/** @param anyProbabilities - Whether a column of probabilities is ignored, instead of refused. */
export async function readTransitions(
  source: Source,
  options: LogOptions,
  anyProbabilities: boolean,
): Promise<Log> {
  const { name = "The log", decimal } = parseOptions(schema, options);
  const notes: string[] = [];
  const table = new Table(await openText(source, name), LOG_COLUMNS, {
    decimal,
    onNote: (note) => notes.push(note),
  });
  const at = table.positions;
  if (at.probability >= 0 && !anyProbabilities) {
    throw new InputError(
      `${name} has a column of probabilities, as a model does. Solve a model, or rename the column if this is a log.`,
    );
  }

  if (at.unclear >= 0 && at.count < 0) {
    throw new InputError(
      `${name} has a column "n". If it says how often each row happened, call it "count". If not, give it any other name.`,
    );
  }

  const builder = new LogBuilder();
  await table.forEachRow(() => {
    // Older logs mark a time limit as done too, and the task goes on after one.
    const done = table.flag(at.terminated);
    const terminated = done && !table.flag(at.truncated);
    const next = table.text(at.next);
    const hasNext = next !== "" && !(done && /^(NA|NaN)$/.test(next));
    if (done && !terminated && !hasNext)
      throw new InputError("play goes on after a truncated row, so it needs its next state.");
    const row = {
      state: table.id(at.state),
      action: table.id(at.action),
      nextState: hasNext ? next : undefined,
      reward: table.lacks(at.reward) ? undefined : table.number(at.reward),
      count: at.count < 0 ? 1 : table.number(at.count),
      terminated,
    };
    builder.add(row, table.line);
  });
  requireOneSpelling(builder.states, name);
  requireOneSpelling(builder.actions, name);
  return builder.build(name, notes);
}
