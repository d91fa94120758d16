import { InputError, type Source } from "@ballast-rl/core-mdp";
import type { Dataset } from "../data/dataset.js";
import { Rows } from "../data/rows.js";
import { VECTOR_ROLES } from "./families.js";
import { ClockReader, EpisodeIds } from "./labels.js";
import {
  type CsvOptions,
  chosenIn,
  columnPlanFor,
  FLAG_ROLES,
  payoffOf,
  scalarColumns,
} from "./roles.js";
import { COLUMNS, findHeadings, keyOf, openText, SpareOrder, Table } from "./shared.js";
import { datasetOfSteps } from "./steps.js";
import { inMemory } from "./stored-array.js";
import { VectorCells } from "./vector-cells.js";

/** With these, a header is found even if it lacks the reward. */
const LANDMARKS = { state: { names: ["obs_0", "obs", "state"] }, action: COLUMNS.action };

/** A row for each step. A row without an action and a reward holds an episode's final observation. */
export async function readCsv(source: Source, name: string, options: CsvOptions): Promise<Dataset> {
  const text = await openText(source, name, options);
  const chosen = chosenIn(options);
  const { headings } = findHeadings(text, { ...LANDMARKS, ...scalarColumns(chosen) });
  const plan = columnPlanFor(headings, chosen);
  const notes: string[] = [];
  const table = new Table(text, plan.columns, {
    decimal: options.decimal,
    mappable: true,
    onNote: (note) => notes.push(note.slice(name.length + 2, -1)),
  });
  const at = table.positions;
  const payoff = payoffOf(at, headings);
  const payoffAt = new VectorCells(table, [at[payoff]]);
  const [observationAt, successorAt, actionAt] = VECTOR_ROLES.map((role) => {
    const positions = plan.layout[role].map((_, i) => at[keyOf(role, i)]);
    return new VectorCells(table, positions);
  });
  const idAt = plan.episodeKeys.map((key) => at[key]).filter((position) => position >= 0);
  const [ids, times] = [new EpisodeIds(options.distinctIds), new ClockReader(at)];
  const timeAt = times.keys.map((key) => at[key]);
  const isUnordered = timeAt.length === 0 && plan.layout.next_state.length === 0;
  const spare = isUnordered && !chosen.has("time") ? new SpareOrder(table) : undefined;
  const flags = FLAG_ROLES.filter((role) => at[role] >= 0).map((role) => ({
    role,
    rows: new Rows(1),
  }));
  const [payoffs, lines, finals] = [new Rows(1), [] as number[], new Set<number>()];
  let vectors: [observations: Rows, actions: Rows, successors: Rows] | undefined;

  await table.forEachRow(() => {
    const observation = observationAt.read();
    const isFinal = payoffAt.isEmpty() && actionAt.isEmpty();
    const action = isFinal ? Number.NaN : actionAt.read();
    const { length } = observation;
    vectors ??= [new Rows(length), new Rows(0), new Rows(length)];
    vectors[0].push(observation);
    // The first rows may be final observations, which do not show how wide an action is.
    if (typeof action !== "number" && vectors[1].width === 0) {
      vectors[1] = new Rows(action.length);
      for (const _ of lines) vectors[1].push(Number.NaN);
    }
    vectors[1].push(action);
    if (plan.layout.next_state.length > 0)
      vectors[2].push(isFinal || successorAt.isEmpty() ? Number.NaN : successorAt.read(length));
    payoffs.push(isFinal ? Number.NaN : payoffAt.read(1));
    for (const { role, rows } of flags) rows.push(Number(table.flag(at[role])));
    if (idAt.length > 0) ids.add(idAt.map((position) => table.text(position)));
    if (isFinal && timeAt.some((position) => table.lacks(position))) times.skip();
    else if (timeAt.length > 0)
      times.add(timeAt.map((position) => table.id(position)).join(" "), () =>
        table.number(timeAt[0]),
      );
    spare?.add(idAt.map((position) => table.text(position)).join());
    if (isFinal) finals.add(lines.length);
    lines.push(table.line);
  });
  if (!vectors || finals.size === lines.length)
    throw new InputError("It has no steps, which are rows with an action and a reward.");

  const [observations, actions, successors] = vectors.map((own) => inMemory(own.values, own.width));
  const episodes = ids.finish(name);
  spare?.require(name);
  return datasetOfSteps(
    {
      observations,
      actions,
      successors: successors.rows > 0 ? successors : undefined,
      payoffs: payoffs.values,
      payoff,
      flags: Object.fromEntries(flags.map(({ role, rows }) => [role, rows.values])),
      finals,
      episodes,
      clock: times.finish(name, headings[timeAt[0]], chosen, episodes),
      placeOf: (row) => `line ${lines[row]}`,
    },
    { notes, origin: plan.entries && { entries: plan.entries } },
  );
}
