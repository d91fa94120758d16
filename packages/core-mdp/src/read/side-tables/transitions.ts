import { InputError } from "../../errors.js";
import { quote } from "../../format.js";
import { canonicalId, findTransition, idLookup, type Mdp } from "../../mdp/mdp.js";
import type { Source } from "../../text/source.js";
import { COLUMNS } from "../../text/vocabulary.js";
import {
  REPEATED,
  readRows,
  requireActionColumn,
  type SideTableOptions,
  setOnce,
  UNNAMED,
  unset,
} from "./rows.js";

/** Reads a weight for each transition from a table of `state`, `action`, `next_state` and `weight`. Those that it leaves out get 1. */
export async function readWeights(
  source: Source,
  mdp: Mdp,
  options: SideTableOptions = {},
): Promise<Float64Array> {
  const { name = UNNAMED, onNote } = options;
  const lookup = idLookup(mdp);
  const weights = unset(mdp.transitionCount);
  const { state, action, next_state: next } = COLUMNS;
  const columns = { state, action, next, weight: { names: ["weight"], numeric: true } };
  await readRows(source, columns, options, (table, at) => {
    const pair = lookup.pair(table.id(at.state), table.id(at.action));
    const transition = findTransition(mdp, pair, lookup.state(table.id(at.next)));
    if (transition < 0)
      throw new InputError("the model has no such transition. List it there, with probability 0.");
    setOnce(weights, transition, table.number(at.weight));
  });
  const missing = weights.filter(Number.isNaN).length;
  if (missing > 0) onNote?.(`${name}: ${missing} transition(s) have no weight, and were given 1.`);
  return weights.map((weight) => (Number.isNaN(weight) ? 1 : weight));
}

/**
 * Reads a cost for each transition from a table of `state`, `action`, `next_state` and `cost`. A row
 * without an action or a next state covers them all. Those that it leaves out get 0.
 */
export async function readCosts(
  source: Source,
  mdp: Mdp,
  options: SideTableOptions = {},
): Promise<Float64Array> {
  const { pairStart, rowStart, successor, transitionCount } = mdp;
  const lookup = idLookup(mdp);
  const costs = unset(transitionCount);
  const columns = {
    state: COLUMNS.state,
    action: { ...COLUMNS.action, optional: true },
    next: { ...COLUMNS.next_state, optional: true },
    cost: { names: ["cost", "costs"], numeric: true },
  };
  /** By the heading of each column without a role: whether it has held only its rows' successors. */
  const holdsSuccessors = new Map<string, boolean>();
  await readRows(source, columns, options, (table, at) => {
    requireActionColumn(mdp, table);
    const state = lookup.state(table.id(at.state));
    const [action, nextId] = [table.text(at.action), table.text(at.next)];
    const first = action === "" ? pairStart[state] : lookup.pair(table.id(at.state), action);
    const end = action === "" ? pairStart[state + 1] : first + 1;
    for (const position of at.next < 0 ? table.spare : []) {
      const [heading, id] = [table.headings[position], canonicalId(table.text(position))];
      if (id === "" || holdsSuccessors.get(heading) === false) continue;
      const reached = successor.subarray(rowStart[first], rowStart[end]);
      holdsSuccessors.set(
        heading,
        reached.some((own) => canonicalId(mdp.stateIds[own]) === id),
      );
    }
    // A row that terminates in a live state leads to a copy of it, which has its id as a label.
    const next = nextId === "" ? undefined : lookup.labelled(nextId);
    let covered = 0;
    for (let t = rowStart[first]; t < rowStart[end]; t++) {
      if (next && !next.includes(successor[t])) continue;
      setOnce(costs, t, table.number(at.cost));
      covered++;
    }
    if (covered === 0)
      throw new InputError("the model has no such transition, so this cost would never be paid.");
  });
  // Each cost would be charged for every successor.
  for (const [heading, holds] of holdsSuccessors)
    if (holds)
      throw new InputError(
        `${options.name ?? UNNAMED}: the column ${quote(heading)} holds next states. Head it "next_state", or remove it.`,
      );
  return costs.map((cost) => cost || 0);
}

/** Reads distances from a table of `state`, `next_state` and `distance`. One direction stands for both unless both are given. */
export async function readDistances(
  source: Source,
  mdp: Mdp,
  options: SideTableOptions = {},
): Promise<(from: string, to: string) => number> {
  const { name = UNNAMED } = options;
  const lookup = idLookup(mdp);
  const given = new Map(mdp.stateIds.map((id) => [id, new Map<string, number>()]));
  const distance = { names: ["distance", "cost"], numeric: true };
  const columns = { state: COLUMNS.state, next: COLUMNS.next_state, distance };
  await readRows(source, columns, options, (table, at) => {
    const [from, to] = [at.state, at.next].map(
      (position) => mdp.stateIds[lookup.state(table.id(position))],
    );
    if (given.get(from)?.has(to)) throw new InputError(REPEATED);
    given.get(from)?.set(to, table.number(at.distance));
  });
  return (from, to) => {
    const length = given.get(from)?.get(to) ?? given.get(to)?.get(from);
    if (length !== undefined) return length;
    throw new InputError(
      `${name} has no distance between ${quote(from)} and ${quote(to)}. Add one.`,
    );
  };
}
