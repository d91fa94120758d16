/** Side tables give a number for a model's states, state-action pairs or transitions, by their ids. */

import { InputError } from "../../errors.js";
import { quote } from "../../format.js";
import type { Mdp } from "../../mdp/mdp.js";
import type { DecimalMark } from "../../text/numbers.js";
import { openText, type Source } from "../../text/source.js";
import { Table } from "../../text/table.js";
import type { Column } from "../../text/vocabulary.js";

export interface SideTableOptions {
  /** The file's name, for messages. */
  readonly name?: string | undefined;
  /** Settles numbers such as 1,234. By default it is the mark that the first rows show. */
  readonly decimal?: DecimalMark | undefined;
  /** Receives whatever was rescaled, skipped or assumed. Show these notes to the user. */
  readonly onNote?: ((note: string) => void) | undefined;
}

export const UNNAMED = "The table";
export const REPEATED = "an earlier line covers this too. Remove one of them.";

export async function readRows<Key extends string>(
  source: Source,
  columns: Readonly<Record<Key, Column>>,
  { name = UNNAMED, decimal, onNote }: SideTableOptions,
  visit: (table: Table<Key>, at: Readonly<Record<Key, number>>) => void,
): Promise<void> {
  // An id is checked by looking it up in the model.
  const options = { decimal, onNote, distinctIds: true };
  const table = new Table(await openText(source, name), columns, options);
  let rows = 0;
  await table.forEachRow(() => {
    rows++;
    visit(table, table.positions);
  });
  if (rows === 0) throw new InputError(`${name} has no rows.`);
}

/** A row without an action covers them all, which is wrong if they are there under another heading. */
export function requireActionColumn({ actionIds }: Mdp, table: Table<string>): void {
  if (table.positions.action >= 0) return;
  const position = table.spare.find((own) => actionIds.includes(table.text(own)));
  if (position !== undefined)
    throw new InputError(
      `the column ${quote(table.headings[position])} holds the action ${quote(table.text(position))}. Head it "action", or remove it.`,
    );
}

export function unset(length: number): Float64Array {
  return new Float64Array(length).fill(Number.NaN);
}

export function setOnce(entries: Float64Array, index: number, value: number): void {
  if (!Number.isNaN(entries[index])) throw new InputError(REPEATED);
  if (value < 0) throw new InputError(`${value} is negative. Write 0 or more.`);
  entries[index] = value;
}
