import type { IdTable } from "../mdp/id-table.js";
import { simplifyHeading } from "../text/headings.js";
import type { Table } from "../text/table.js";
import { idOf, ReadingsCheck } from "./features.js";
import type { Composite } from "./log-columns.js";

/** Reads a state or an action from its columns, in a table's present row. */
export class IdReader {
  readonly #table: Table<string>;
  readonly #features: Composite["features"];
  readonly #positions: readonly number[];
  readonly #checks: readonly ReadingsCheck[];
  #rows = 0;

  constructor(table: Table<string>, { keys, features }: Composite) {
    this.#table = table;
    this.#features = features;
    this.#positions = keys.map((key) => table.positions[key] ?? -1);
    this.#checks = features.map(({ column }) => new ReadingsCheck(column));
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
    this.#checks[index].add(text);
    return text;
  };

  /** @param labels - The columns whose numbers the user has called labels. */
  requireLabels(name: string, { ids }: IdTable, labels: ReadonlySet<string>): void {
    for (const [i, { column }] of this.#features.entries())
      if (!labels.has(simplifyHeading(column)))
        this.#checks[i].require(name, this.#rows / ids.length, this.#features.length === 1);
  }
}
