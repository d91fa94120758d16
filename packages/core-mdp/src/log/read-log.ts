import * as v from "valibot";
import { InputError } from "../errors.js";
import { quoteSome } from "../format.js";
import { type Check, is, type OptionsOf, option, parseOptions, pickOptions } from "../options.js";
import { formatOptions } from "../read/read-model.js";
import { columnsCheck, simplifyHeading } from "../text/headings.js";
import { openText, type Source } from "../text/source.js";
import { requireNoTypos, requireOneSpelling } from "../text/spelling.js";
import { Table } from "../text/table.js";
import type { Feature } from "./features.js";
import { IdReader } from "./id-reader.js";
import type { Log } from "./log.js";
import { LogBuilder, lastRowOption } from "./log-builder.js";
import { type Bins, type LogColumns, type LogSchema, logSchemaOf } from "./log-columns.js";
import { SpareOrder } from "./spare-order.js";
import { requireClock, Times } from "./times.js";

export const logOptions = {
  name: option(v.string("a name"), undefined, "The log's name in messages and reports."),
  ...pickOptions(formatOptions, ["decimal", "sheet", "distinctIds"]),
  columns: option(
    columnsCheck as Check<LogColumns>,
    undefined,
    "Your headings for state, action, reward, cost, episode, step, time, next_state, terminated, truncated, count and propensity. Several may make up a state.",
  ),
  bins: option(
    v.record(v.string(), v.array(v.number("a number"), "a list of edges")) as Check<Bins>,
    undefined,
    "Edges at which to cut a column's readings into bins, by heading. No edges mean that its numbers are labels.",
  ),
  lastRow: lastRowOption,
  features: option(
    is.valueThat<readonly Feature[]>("a policy's features", Array.isArray),
    undefined,
    "A saved policy's features. They give the state's columns and bins, unless the columns name a state.",
  ),
};

export type LogOptions = OptionsOf<typeof logOptions>;

/**
 * Reads a log from a table, gzipped or not: one transition a row, or one visit of an episode. To
 * read from disk, use `loadLog` from `/node`.
 *
 * @throws InputError naming the line at fault, and the remedy.
 * @example
 * await readLog("state,action,next_state,reward\nA,stay,A,5");
 */
export function readLog(source: Source, options: LogOptions = {}): Promise<Log> {
  return readTransitions(source, options, false);
}

/** @param listing - Whether the table lists what can happen, so that probabilities are ignored and no id is a reading. */
export async function readTransitions(
  source: Source,
  options: LogOptions,
  listing: boolean,
): Promise<Log> {
  const { name = "The log", decimal, ...given } = parseOptions(logOptions, options);
  const { columns, bins } = withFeatures(given);
  const layout = logSchemaOf(columns, bins);
  const notes: string[] = [];
  const table = new Table(await openText(source, name, given), layout.columns, {
    decimal,
    distinctIds: given.distinctIds,
    mappable: !listing,
    onNote: (note) => notes.push(note),
  });
  const at = (key: string): number => table.positions[layout.shared[key] ?? key] ?? -1;
  requireColumns(name, table, layout, listing);

  const labels = new Set(Object.keys(bins).map(simplifyHeading));
  const [state, next, action] = [layout.state, layout.next_state, layout.action].map(
    (composite) => new IdReader(table, composite),
  );
  const [episode, truncated] = ["episode", "truncated"].map(at);
  const [nextState, isOldFlag] = [at("next_state"), at("terminated") < 0];
  const terminated = at(isOldFlag ? "done" : "terminated");
  const [reward, cost, count, propensity] = ["reward", "cost", "count", "propensity"].map(at);
  const step = episode < 0 ? -1 : at("step");
  const time = episode < 0 || step >= 0 ? [] : ["date", "time"].map(at).filter((own) => own >= 0);
  const numberAt = (position: number): number | undefined =>
    position < 0 || table.lacks(position) ? undefined : table.number(position);
  const times = new Times();
  const isTimeChosen = Boolean(layout.columns.time.chosen);
  const isUnordered = episode >= 0 && step < 0 && time.length === 0 && nextState < 0;
  const spare = isUnordered && !isTimeChosen ? new SpareOrder(table) : undefined;

  const builder = new LogBuilder();
  await table.forEachRow(() => {
    const cut = table.flag(truncated);
    // The old Gym's "done" is true at a time limit too, after which the task goes on.
    const done = table.flag(terminated) && !(cut && isOldFlag);
    const hasNext = nextState >= 0 && !next.isAbsent();
    const acts = !action.isAbsent();
    // Reading a missing id says what is wrong with it.
    if (!acts && episode < 0) table.id(at("action"));
    if (!(hasNext || done) && episode < 0 && table.text(nextState)) table.id(nextState);
    if (time.length > 0)
      times.add(time.map((position) => table.id(position)).join(" "), () => table.number(time[0]));
    spare?.add(table.text(episode));
    const stateId = state.read();
    const row = {
      state: stateId,
      action: acts ? action.read() : undefined,
      nextState: hasNext ? spelledLike(stateId, next.read()) : undefined,
      reward: numberAt(reward),
      cost: numberAt(cost),
      count: count < 0 ? 1 : table.number(count),
      terminated: terminated < 0 ? undefined : done,
      truncated: truncated < 0 ? undefined : cut,
      episode: episode < 0 ? undefined : table.id(episode),
      step: step < 0 ? undefined : table.number(step),
      propensity: acts ? numberAt(propensity) : undefined,
    };
    builder.add(row, table.line);
  });
  if (!listing) {
    state.requireLabels(name, builder.states, labels);
    action.requireLabels(name, builder.actions, labels);
  }
  if (!given.distinctIds) {
    for (const ids of [builder.states, builder.actions]) requireNoTypos(ids, name);
    requireOneSpelling(builder.episodes.ids, name);
  }
  spare?.require(name);
  if (time.length > 0)
    builder.orderBy((episodes, ended) => {
      const order = times.settle(name, episodes);
      const heading = table.headings[time[0]];
      if (!(times.isDated || isTimeChosen || /stamp|date/i.test(heading)))
        requireClock({ name, heading }, episodes, order, ended);
      return order;
    });
  const { features } = layout.state;
  const plain = features.length === 1 && features[0].column === "state" && !features[0].edges;
  return { ...builder.build(name, notes, given.lastRow), features: plain ? undefined : features };
}

function withFeatures(options: LogOptions): { columns: LogColumns; bins: Bins } {
  const { columns = {}, bins = {}, features = [] } = options;
  const plain = features.every(({ column, edges }) => column === "state" && !edges);
  if (plain || columns.state !== undefined) return { columns, bins };
  const state = features.map(({ column }) => column);
  const saved = Object.fromEntries(features.map(({ column, edges = [] }) => [column, edges]));
  return { columns: { ...columns, state }, bins: { ...saved, ...bins } };
}

/** pandas writes a column of whole numbers as 1.0 once it has a gap, as next states do at an episode's end. */
function spelledLike(state: string, next: string): string {
  return next.endsWith(".0") && /^-?\d+ -?\d+\.0$/.test(`${state} ${next}`)
    ? next.slice(0, -2)
    : next;
}

function requireColumns(
  name: string,
  { positions, headings }: Table<string>,
  { state, next_state }: LogSchema,
  listing: boolean,
): void {
  const has = (key: string): boolean => positions[key] >= 0;
  const faults = [
    has("probability") &&
      !listing &&
      `has a column of probabilities, as a model does. Solve a model or, if these are the logging policy's, add --columns propensity=${headings[positions.probability]}.`,
    has("reward") &&
      has("cost") &&
      `has both rewards and costs. Choose one, with --columns reward=${headings[positions.reward]} or --columns cost=${headings[positions.cost]}.`,
    !has("next_state") &&
      !has("episode") &&
      `has neither a column "next_state" nor a column "episode". It has ${quoteSome(headings, 12)}. Name one of them, as in --columns episode=patient.`,
    has("next_state") &&
      next_state.keys.length !== state.keys.length &&
      `has a state of ${state.keys.length} column(s), so its next state needs as many, as in --columns next_state=A+B.`,
  ];
  const fault = faults.find(Boolean);
  if (fault) throw new InputError(`${name} ${fault}`);
}
