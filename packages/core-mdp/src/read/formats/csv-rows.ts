import { isSound, transitionProblem } from "../../mdp/assemble.js";
import { IdTable } from "../../mdp/id-table.js";
import { RowBuffer } from "../../mdp/row-buffer.js";
import { LineProblem } from "../../text/lines.js";
import type { PlainRows } from "../../text/plain-rows.js";
import type { Table } from "../../text/table.js";

type Key = "state" | "action" | "next" | "probability" | "reward" | "lower" | "upper" | "outcome";

/** Collects the transitions of a model's table, in one buffer for each of its models. */
export class CsvRows {
  readonly states = new IdTable();
  readonly actions = new IdTable();
  readonly outcomes = new IdTable();
  readonly buffers = [new RowBuffer()];

  readonly #table: Table<Key>;
  readonly #bounded: boolean;
  #size: number;

  /** @param size - The table's length in bytes, or 0 if that is not known. */
  constructor(table: Table<Key>, bounded: boolean, size: number) {
    this.#table = table;
    this.#bounded = bounded;
    this.#size = table.positions.outcome < 0 ? size : 0;
  }

  /** Adds the table's present row. */
  addRow(): void {
    const table = this.#table;
    const at = table.positions;
    this.#reserve();
    const buffer = this.#bufferOf(at.outcome < 0 ? 0 : this.outcomes.code(table.id(at.outcome)));
    const state = this.states.code(table.id(at.state));
    const action = this.actions.code(table.id(at.action));
    const next = this.states.code(table.id(at.next));
    const lower = table.number(this.#bounded ? at.lower : at.probability);
    const upper = this.#bounded ? table.number(at.upper) : lower;
    const reward = at.reward < 0 ? 0 : table.number(at.reward);
    const problem = transitionProblem(lower, upper, reward);
    if (problem) throw new LineProblem(problem);
    buffer.add(state, action, next, lower, reward, table.line);
    if (this.#bounded) buffer.widenLast(upper);
  }

  /** Adds plain rows up to the first with a problem, which is left for `addRow` to report. Returns how many. */
  addPlain(rows: PlainRows, count: number, firstLine: number): number {
    this.#reserve();
    return this.#addAll(rows, count, firstLine);
  }

  #addAll({ cells, width }: PlainRows, count: number, firstLine: number): number {
    const { states, actions, outcomes } = this;
    const at = this.#table.positions;
    const bounded = this.#bounded;
    let buffer = this.buffers[0];
    for (let row = 0, cell = 0; row < count; row++, cell += width) {
      const lower = cells[cell + (bounded ? at.lower : at.probability)];
      const upper = bounded ? cells[cell + at.upper] : lower;
      const reward = at.reward < 0 ? 0 : cells[cell + at.reward];
      if (!isSound(lower, upper, reward)) return row;
      if (at.outcome >= 0)
        buffer = this.#bufferOf(outcomes.codeOfWhole(cells[cell + at.outcome] | 0));
      const state = states.codeOfWhole(cells[cell + at.state] | 0);
      const action = actions.codeOfWhole(cells[cell + at.action] | 0);
      buffer.add(
        state,
        action,
        states.codeOfWhole(cells[cell + at.next] | 0),
        lower,
        reward,
        firstLine + row,
      );
      if (bounded) buffer.widenLast(upper);
    }
    return count;
  }

  #bufferOf(outcome: number): RowBuffer {
    this.buffers[outcome] ??= new RowBuffer();
    return this.buffers[outcome];
  }

  /** Sizes the buffer once the first block has shown how long rows are. */
  #reserve(): void {
    if (this.#size === 0 || this.#table.bytesRead === 0) return;
    this.buffers[0].expect((1.25 * this.#size) / this.#table.bytesRead);
    this.#size = 0;
  }
}
