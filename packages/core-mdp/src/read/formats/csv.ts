import { InputError } from "../../errors.js";
import { quote, quoteSome } from "../../format.js";
import { assemble, numbering, stateNumbering } from "../../mdp/assemble.js";
import { hasActions, idLookup, type Mdp } from "../../mdp/mdp.js";
import { meanModel } from "../../mdp/mean-model.js";
import { headingsByRole, withHeadings } from "../../text/headings.js";
import type { Text } from "../../text/source.js";
import { requireNoTypos } from "../../text/spelling.js";
import { Table } from "../../text/table.js";
import { COLUMNS, type Column } from "../../text/vocabulary.js";
import { choosePaid, type Parsed, type Reading } from "../model.js";
import { CsvRows } from "./csv-rows.js";

const ROLES = {
  state: COLUMNS.state,
  action: COLUMNS.action,
  next_state: COLUMNS.next_state,
  probability: { ...COLUMNS.probability, coveredBy: ["lower"], optional: true },
  reward: COLUMNS.reward,
  cost: COLUMNS.cost,
  terminated: COLUMNS.terminated,
  done: COLUMNS.done,
  lower: {
    names: ["lower", "probability_lower", "lower_bound"],
    doubtful: ["low", "lo", "lb", "min", "p_low", "p_min", "prob_low", "prob_min"],
    numeric: true,
    optional: true,
  },
  upper: {
    names: ["upper", "probability_upper", "upper_bound"],
    doubtful: ["high", "hi", "ub", "max", "p_high", "p_max", "prob_high", "prob_max"],
    numeric: true,
    optional: true,
  },
  outcome: {
    names: ["idoutcome", "outcome", "model"],
    doubtful: ["model_id", "outcome_id", "scenario", "sample"],
    optional: true,
  },
} as const satisfies Record<string, Column>;
export type ModelRole = keyof typeof ROLES;

/** Reads a table with one transition a row. */
export async function readCsv(text: Text, reading: Reading): Promise<Parsed> {
  const mapped = headingsByRole(reading.columns ?? {}, Object.keys(ROLES) as ModelRole[]);
  const table = new Table(text, withHeadings(ROLES, mapped), { ...reading, mappable: true });
  const at = table.positions;
  const bounded = at.lower >= 0 && at.upper >= 0;
  if (!bounded && at.probability < 0) {
    throw new InputError(
      `${text.name}: the header lacks "probability", or else both "lower" and "upper". It has ${quoteSome(table.headings, 12)}. Say which column is which, as in --columns probability=HEADING.`,
    );
  }
  if (bounded && at.outcome >= 0) {
    throw new InputError(
      `${text.name} has both intervals and several models. Remove one or the other.`,
    );
  }
  if (bounded && at.probability >= 0)
    reading.onNote(`${text.name}: used the intervals, and ignored the column of probabilities.`);
  if (!bounded && Math.max(at.lower, at.upper) >= 0) {
    const [has, lacks] = at.lower >= 0 ? ["lower", "upper"] : ["upper", "lower"];
    throw new InputError(
      `${text.name} has ${has} bounds and no ${lacks} ones. Name them with --columns ${lacks}=HEADING, or leave the bounds out with --columns ${has}=.`,
    );
  }
  const rewardNames = (["reward", "cost"] as const).filter((name) => at[name] >= 0);
  const costs = choosePaid(rewardNames, text.name, reading) === "cost";

  const rows = new CsvRows(table, { bounded, costs }, text.verbatim ? (reading.size ?? 0) : 0);
  await table.forEachRow(() => rows.addRow(), {
    describeRow: () =>
      `, state ${quote(table.text(at.state))}, action ${quote(table.text(at.action))}`,
    takePlain:
      at.terminated < 0 && at.done < 0
        ? (plain, count, firstLine) => rows.addPlain(plain, count, firstLine)
        : undefined,
  });
  const copies = rows.addEndings();

  const { states, actions, outcomes, buffers } = rows;
  if (!reading.distinctIds)
    for (const ids of [states, actions, outcomes]) requireNoTypos(ids, text.name);
  const ids = { states: stateNumbering(states, buffers[0]), actions: numbering(actions) };
  let parsed: Omit<Parsed, "rewardNames">;
  if (buffers.length === 1) {
    parsed = assemble(buffers[0], { ...ids, source: text.name, onNote: reading.onNote });
  } else {
    const codes = Array.from(outcomes.numericOrder() ?? buffers.keys());
    const sources = codes.map((code) => `${text.name}, model ${quote(outcomes.ids[code])}`);
    const notes: string[] = [];
    const models = codes.map((code, i) => {
      const onNote = (note: string): unknown =>
        notes.push(`Model ${quote(outcomes.ids[code])}: ${note}`);
      return assemble(buffers[code], { ...ids, source: sources[i], onNote }).mdp;
    });
    const more = notes.length > 1 ? ` There are ${notes.length - 1} more such changes.` : "";
    if (notes.length > 0) reading.onNote(notes[0] + more);
    parsed = { mdp: meanModel(models, sources), models };
  }
  noteTerminalStates(parsed.mdp, reading);
  const labelled = (mdp: Mdp): Mdp =>
    copies.size > 0 ? { ...mdp, labels: labelsOf(mdp, copies) } : mdp;
  return {
    ...parsed,
    mdp: labelled(parsed.mdp),
    ...(parsed.models && { models: parsed.models.map(labelled) }),
    rewardNames,
    ...(costs && { costs }),
  };
}

/** A target that names a state is reached in its terminal copy too. */
function labelsOf(mdp: Mdp, copies: ReadonlyMap<string, string>): Mdp["labels"] {
  const { state } = idLookup(mdp);
  return new Map(Array.from(copies, ([id, copy]) => [id, [state(id), state(copy)]]));
}

/** A misspelt successor would otherwise pass for a terminal state. */
function noteTerminalStates(mdp: Mdp, { onNote }: Reading): void {
  const terminal = mdp.stateIds.filter((_, state) => !hasActions(mdp, state));
  if (terminal.length > 0)
    onNote(`States without actions are terminal, and earn nothing more: ${quoteSome(terminal)}.`);
}
