import { InputError } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import type { Table } from "./shared.js";

/** A tuple needs its comma, since accountants write (0.8) for −0.8. */
const LIST = /^(\[.*\]|\(.*,.*\)|(array|tensor)\(.*\))$/s;
/** What NumPy and PyTorch print around a number or a list. */
const WRAPPING = /,\s*dtype=[\w.]+|\b(?:np\.\w+|array|tensor)(?=\()/g;
const TRUTHS = new Map([
  ["true", 1],
  ["false", 0],
]);

/** A vector in each row: in a column for each entry, or as lists in cells, as pandas writes them. */
export class VectorCells {
  readonly #table: Table<string>;
  readonly #positions: readonly number[];
  /** Which cells may hold more than a number. The first row shows it, and the rest are read faster. */
  #lists: boolean[] | undefined;
  readonly #values: number[] = [];

  constructor(table: Table<string>, positions: readonly number[]) {
    this.#table = table;
    this.#positions = positions;
  }

  isEmpty(): boolean {
    return this.#positions.every((position) => this.#table.lacks(position));
  }

  /** Valid until the next call. @param width - By default, that of the rows before. */
  read(width = this.#values.length): readonly number[] {
    const [table, positions, values] = [this.#table, this.#positions, this.#values];
    this.#lists ??= positions.map((at) => listIn(table.text(at)) !== undefined);
    let count = 0;
    for (let i = 0; i < positions.length; i++) {
      const list = this.#lists[i] && listIn(table.text(positions[i]));
      if (list) for (const value of list) values[count++] = value;
      else values[count++] = table.number(positions[i]);
    }
    if (width > 0 && count !== width)
      throw new InputError(`a list has ${count} numbers, where ${width} are due.`);
    return values;
  }
}

function listIn(cell: string): number[] | undefined {
  const truth = TRUTHS.get(cell.toLowerCase());
  if (truth !== undefined) return [truth];
  if (!LIST.test(cell)) return undefined;
  const bare = cell.replace(WRAPPING, "").replace(/[[\]()]/g, "");
  if (bare.includes("..."))
    throw new InputError(
      "a list was shortened by “...” as it was printed. Save each array with tolist().",
    );
  // Commas and spaces both between numbers, as in [0,5 1,5], would be decimal commas.
  const entries = bare
    .trim()
    .replace(/,$/, "")
    .split(bare.includes(",") ? "," : /\s+/);
  const numbers = entries.map(
    (entry) =>
      TRUTHS.get(entry.trim().toLowerCase()) ?? (entry.trim() ? Number(entry) : Number.NaN),
  );
  if (numbers.every(Number.isFinite)) return numbers;
  throw new InputError(`${quote(cell)} is not a list of numbers, such as [0.5, 1].`);
}
