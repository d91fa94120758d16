import { isSound, transitionProblem } from "../../mdp/assemble.js";
import { IdTable } from "../../mdp/id-table.js";
import { RowBuffer } from "../../mdp/row-buffer.js";
import { LineProblem } from "../../text/lines.js";
import type { PlainRows } from "../../text/plain-rows.js";
import type { Table } from "../../text/table.js";
import type { ModelRole } from "./csv.js";

/** A row that terminates, kept until it is known what else its successor does. */
interface Ending {
  readonly next: number;
  addLeadingTo(next: number): void;
}

/** Collects the transitions of a model's table, in one buffer for each of its models. */
export class CsvRows {
  readonly states = new IdTable();
  readonly actions = new IdTable();
  readonly outcomes = new IdTable();
  readonly buffers = [new RowBuffer()];

  readonly #table: Table<ModelRole>;
  readonly #bounded: boolean;
  readonly #paidAt: number;
  readonly #sign: number;
  readonly #endings: Ending[] = [];
  /** The states from which something more can be earned, if rows may terminate. */
  readonly #live = new Set<number>();
  #size: number;

  /** @param size - The table's length in bytes, or 0 if that is not known. */
  constructor(
    table: Table<ModelRole>,
    { bounded, costs }: { bounded: boolean; costs: boolean },
    size: number,
  ) {
    this.#paidAt = costs ? table.positions.cost : table.positions.reward;
    this.#sign = costs ? -1 : 1;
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
    const next = this.states.code(table.id(at.next_state));
    const lower = table.number(this.#bounded ? at.lower : at.probability);
    const upper = this.#bounded ? table.number(at.upper) : lower;
    const reward = this.#paidAt < 0 ? 0 : this.#sign * table.number(this.#paidAt) + 0;
    const problem = transitionProblem(lower, upper, reward);
    if (problem) throw new LineProblem(problem);
    const { line } = table;
    const addLeadingTo = (successor: number): void => {
      buffer.add(state, action, successor, lower, reward, line);
      if (this.#bounded) buffer.widenLast(upper);
    };
    const endsAt = at.terminated >= 0 ? at.terminated : at.done;
    const ends = endsAt >= 0 && table.flag(endsAt);
    if (endsAt >= 0 && (reward !== 0 || !(ends || next === state))) this.#live.add(state);
    if (ends) this.#endings.push({ next, addLeadingTo });
    else addLeadingTo(next);
  }

  /**
   * Adds the rows that terminate. One whose successor could earn more leads to a terminal copy of it.
   *
   * @returns The id of each copy, by that of its state.
   */
  addEndings(): Map<string, string> {
    const copies = new Map<string, string>();
    for (const { next, addLeadingTo } of this.#endings) {
      const id = this.states.ids[next];
      if (this.#live.has(next)) copies.set(id, `${id} (terminated)`);
      addLeadingTo(this.states.code(copies.get(id) ?? id));
    }
    return copies;
  }

  /** Adds plain rows up to the first with a problem, which is left for `addRow` to report. Returns how many. */
  addPlain(rows: PlainRows, count: number, firstLine: number): number {
    this.#reserve();
    return this.#addAll(rows, count, firstLine);
  }

  #addAll({ cells, width }: PlainRows, count: number, firstLine: number): number {
    const { states, actions, outcomes } = this;
    const at = this.#table.positions;
    const [bounded, paidAt, sign] = [this.#bounded, this.#paidAt, this.#sign];
    const [lowerAt, upperAt] = bounded ? [at.lower, at.upper] : [at.probability, at.probability];
    const { state: stateAt, action: actionAt, next_state: nextAt, outcome: outcomeAt } = at;
    let buffer = this.buffers[0];
    for (let row = 0, cell = 0; row < count; row++, cell += width) {
      const lower = cells[cell + lowerAt];
      const upper = cells[cell + upperAt];
      const reward = paidAt < 0 ? 0 : sign * cells[cell + paidAt] + 0;
      if (!isSound(lower, upper, reward)) return row;
      if (outcomeAt >= 0)
        buffer = this.#bufferOf(outcomes.codeOfWhole(cells[cell + outcomeAt] | 0));
      const state = states.codeOfWhole(cells[cell + stateAt] | 0);
      const action = actions.codeOfWhole(cells[cell + actionAt] | 0);
      const next = states.codeOfWhole(cells[cell + nextAt] | 0);
      buffer.add(state, action, next, lower, reward, firstLine + row);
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
