import type { IdTable } from "../mdp/id-table.js";
import { simplifyHeading } from "../text/headings.js";
import type { Table } from "../text/table.js";
import { isMissingId } from "../text/vocabulary.js";
import { idOf, requireLabels } from "./features.js";
import type { Composite } from "./log-columns.js";

const SAMPLED = 100_000;

/** Reads a state or an action from its columns, in a table's present row. */
export class IdReader {
  readonly #table: Table<string>;
  readonly #features: Composite["features"];
  readonly #positions: readonly number[];
  readonly #samples: readonly string[][];
  #rows = 0;

  constructor(table: Table<string>, { keys, features }: Composite) {
    this.#table = table;
    this.#features = features;
    this.#positions = keys.map((key) => table.positions[key] ?? -1);
    this.#samples = features.map(() => []);
  }

  isAbsent(): boolean {
    return this.#positions.every((position) => this.#table.lacksId(position));
  }

  read(): string {
    this.#rows++;
    return idOf(this.#features, this.#valueAt);
  }

  readonly #valueAt = (index: number): string | number | undefined => {
    const [table, position] = [this.#table, this.#positions[index]];
    if (this.#features[index].edges)
      return table.lacks(position) ? undefined : table.number(position);
    const text = this.#positions.length === 1 ? table.id(position) : table.text(position);
    if (this.#samples[index].length < SAMPLED && !isMissingId(text))
      this.#samples[index].push(text);
    return text;
  };

  /** @param labels - The columns whose numbers the user has called labels. */
  requireLabels(name: string, { ids }: IdTable, labels: ReadonlySet<string>): void {
    const isId = this.#features.length === 1;
    for (const [i, { column }] of this.#features.entries())
      if (!labels.has(simplifyHeading(column)))
        requireLabels(name, column, this.#samples[i], this.#rows / ids.length, isId);
  }
}
