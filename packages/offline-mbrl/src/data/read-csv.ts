import { type DecimalMark, InputError, type Source } from "@ballast-rl/core-mdp";
import { type Column, findHeadings, openText, quote, Table } from "@ballast-rl/core-mdp/internal";
import { DatasetBuilder } from "./builder.js";
import { EpisodeWatcher } from "./csv-episodes.js";
import { type Layout, layoutOf, notesOn, type VectorColumns } from "./csv-layout.js";
import type { Dataset } from "./dataset.js";
import { endingOf, NO_ENDINGS } from "./endings.js";

export interface CsvOptions extends VectorColumns {
  /** Settles numbers such as 1,234. @defaultValue The mark that the first rows show. */
  readonly decimal?: DecimalMark | undefined;
}

const optional = (...names: string[]): Column => ({ names, optional: true });
const SCALARS = {
  reward: { names: ["reward", "rewards"], numeric: true },
  episode: optional("episode", "episode_id", "episode_number", "trajectory", "trajectory_id"),
  step: { ...optional("step", "timestep", "transition_number"), numeric: true },
  terminal: optional("terminated", "terminal", "terminals", "termination", "terminations"),
  done: optional("done", "dones"),
  timeout: optional("truncated", "timeout", "timeouts", "truncation", "truncations"),
};
/** With these, a header is found even if it lacks the reward. */
const LANDMARKS = { observation: optional("obs_0"), action: optional("action") };
/** A tuple needs its comma, since accountants write (0.8) for −0.8. */
const LIST = /^(\[.*\]|\(.*,.*\))$/s;
type Steps = Table<string>;

/** A row for each step. A row without an action and a reward holds an episode's final observation. */
export async function readCsv(source: Source, name: string, options: CsvOptions): Promise<Dataset> {
  const text = await openText(source, name);
  const layout = layoutOf(findHeadings(text, { ...SCALARS, ...LANDMARKS }).headings, options);
  const vectors = Object.values(layout)
    .flat()
    .map((heading) => [`:${heading}`, { names: [heading], numeric: true }]);
  const notes: string[] = [];
  const table: Steps = new Table(
    text,
    { ...SCALARS, ...Object.fromEntries(vectors) },
    {
      decimal: options.decimal,
      onNote: (note) => notes.push(note.slice(name.length + 2, -1)),
    },
  );
  const at = table.positions;
  const [observationAt, actionAt, successorAt] = (
    ["observations", "actions", "successors"] as const
  ).map((role) => new VectorCells(table, layout, role));
  const watcher = new EpisodeWatcher(table);
  let builder: DatasetBuilder | undefined;
  // A flagged episode stays open for one row, which may be its final observation.
  let ending: ReturnType<typeof endingOf>;
  await table.forEachRow(() => {
    const observation = observationAt.read();
    const terminal = at.terminal < 0 ? undefined : table.flag(at.terminal);
    const flagged = endingOf(terminal, table.flag(at.done), table.flag(at.timeout));
    const isFinal = table.lacks(at.reward) && actionAt.isEmpty();
    const begins = watcher.begins(isFinal);
    if (isFinal) {
      if (begins || !builder?.isOpen)
        throw new InputError(
          "the action and reward are missing, and no step comes before it in its episode.",
        );
      builder.end([ending, flagged].includes("terminated"), observation);
      ending = undefined;
      return;
    }
    if (begins || ending) builder?.end(ending === "terminated");
    const action = actionAt.read();
    ending = flagged;
    const successor = successorAt.isEmpty() ? undefined : successorAt.read(observation.length);
    builder ??= new DatasetBuilder(observation.length, action.length);
    builder.add(observation, action, table.number(at.reward), successor);
  });
  if (!builder) throw new InputError("It has no steps.");
  builder.end(ending === "terminated");
  if (at.terminal < 0 && at.done < 0) notes.push(NO_ENDINGS);
  if (watcher.gaps > 0) notes.push(`episodes were cut at ${watcher.gaps} gap(s) in the steps`);
  return builder.build({ notes: [...notesOn(layout), ...notes] });
}

/** A vector in each row: in a column for each entry, or as a list in one cell, as pandas writes it. */
class VectorCells {
  readonly #table: Steps;
  readonly #positions: readonly number[];
  #values: number[] = [];

  constructor(table: Steps, layout: Layout, role: keyof Layout) {
    this.#table = table;
    this.#positions = layout[role].map((heading) => table.positions[`:${heading}`]);
  }

  isEmpty(): boolean {
    return this.#positions.every((position) => this.#table.lacks(position));
  }

  /** Valid until the next call. @param width - By default, that of the rows before. */
  read(width = this.#values.length): readonly number[] {
    const table = this.#table;
    const positions = this.#positions;
    const list = positions.length === 1 && LIST.exec(table.text(positions[0]));
    this.#values = list
      ? numbersIn(list[0].slice(1, -1))
      : positions.map((position) => table.number(position));
    if (width > 0 && this.#values.length !== width)
      throw new InputError(`a list has ${this.#values.length} numbers, where ${width} are due.`);
    return this.#values;
  }
}

function numbersIn(list: string): number[] {
  const numbers = (list.match(/[^\s,]+/g) ?? []).map(Number);
  if (numbers.length > 0 && numbers.every(Number.isFinite)) return numbers;
  throw new InputError(`${quote(list)} is not a list of numbers.`);
}
