import { InputError, idLookup, type Log, type Mdp } from "@ballast-rl/core-mdp";
import { describePair, findTransition, hasActions, isTerminal } from "@ballast-rl/core-mdp/bellman";
import { quote, quoteSome } from "@ballast-rl/core-mdp/format";
import { isCutOff } from "@ballast-rl/core-mdp/internal";
import type { Outcomes } from "./outcomes.js";

/** Those that do not apply are `false` or `undefined`. */
export type Sentences = readonly (string | false | undefined)[];

/** What can happen, and where each of a log's outcomes belongs in it. */
export interface Layout {
  /** Only its states, pairs and successors count. */
  readonly mdp: Mdp;
  /** The states that the user named. Any others come after them. */
  readonly namedStates: number;
  /** The model's index of each of the log's states. */
  readonly stateOf: Int32Array;
  /** By outcome. One that was cut off has the transition −1. */
  readonly pairOf: Int32Array;
  readonly transitionOf: Int32Array;
  /** The states that lead nowhere else, and pay nothing. */
  readonly terminal: ReadonlySet<number>;
  /** States without pairs where the episode may well go on. */
  readonly unexplored: ReadonlySet<number>;
  /** Without a structure, the last successor of every pair, which stands for all that it has not shown. Otherwise −1. */
  readonly unseen: number;
  readonly assumptions: Sentences;
  readonly notes: Sentences;
}

/**
 * The layout that the user gave. A row outside it is an error, since the bound rests on there being none.
 *
 * @param mayCost - Whether a state that only loops may lose at every step, unless the log says that episodes end there.
 */
export function givenLayout(log: Log, outcomes: Outcomes, mdp: Mdp, mayCost: boolean): Layout {
  const lookup = idLookup(mdp);
  const stateOf = new Int32Array(log.stateIds.length).fill(-1);
  const paying = new Set<string>();
  for (const [i, state] of outcomes.state.entries())
    if (outcomes.reward[i]) paying.add(log.stateIds[state]);
  const terminal = new Set(
    [...mdp.stateIds.keys()].filter(
      (state) => isTerminal(mdp, state) && !paying.has(mdp.stateIds[state]),
    ),
  );
  const pairOf = new Int32Array(outcomes.length);

  function locate(i: number): number {
    const [state, next] = [outcomes.state[i], outcomes.next[i]];
    const pair = lookup.pair(log.stateIds[state], log.actionIds[outcomes.action[i]]);
    pairOf[i] = pair;
    stateOf[state] = lookup.state(log.stateIds[state]);
    if (isCutOff(outcomes, i)) {
      if (spanOf(mdp.rowStart, pair).some((t) => !terminal.has(mdp.successor[t]))) return -1;
      throw new InputError(
        `The episode is cut off, but ${describePair(mdp, pair)} always terminates. Mark the row so.`,
      );
    }
    if (next < 0) {
      const exits = spanOf(mdp.rowStart, pair).filter((t) => terminal.has(mdp.successor[t]));
      const [paidAlike] = exits.filter((t) => mdp.reward[t] === outcomes.reward[i]);
      if (exits.length === 1 || paidAlike !== undefined) return paidAlike ?? exits[0];
      throw new InputError(
        `The episode terminates, and ${describePair(mdp, pair)} has ${exits.length} terminal successors. Name the next state.`,
      );
    }
    stateOf[next] = lookup.state(log.stateIds[next]);
    const transition = findTransition(mdp, pair, stateOf[next]);
    if (transition >= 0) return transition;
    throw new InputError(
      `It has no way from ${describePair(mdp, pair)} to ${quote(log.stateIds[next])}. Add that, or correct the row.`,
    );
  }

  let overruled = 0;
  const transitionOf = pairOf.map((_, i) => {
    try {
      const transition = locate(i);
      if (outcomes.ended[i] === 1 && !terminal.has(mdp.successor[transition]))
        overruled += outcomes.count[i];
      return transition;
    } catch (cause) {
      if (!(cause instanceof InputError)) throw cause;
      throw new InputError(
        `${log.name}, line ${outcomes.line[i]} does not fit the structure. ${cause.message}`,
        { cause },
      );
    }
  });
  const ends = new Set(
    transitionOf.map((t, i) => (outcomes.ended[i] === 1 ? mdp.successor[t] : -1)),
  );
  for (const state of terminal)
    if (mayCost && hasActions(mdp, state) && !ends.has(state)) terminal.delete(state);
  const exits = quoteSome([...terminal].map((state) => mdp.stateIds[state]));
  return {
    mdp,
    namedStates: mdp.stateCount,
    stateOf,
    pairOf,
    transitionOf,
    terminal,
    unexplored: new Set(),
    unseen: -1,
    assumptions: [
      `Only the structure's transitions can happen, and an episode ${exits ? `ends in ${exits}` : "goes on for ever"}.`,
    ],
    notes: [
      overruled > 0 &&
        `${overruled} row(s) terminate in a state that has actions in the structure, and were taken as cut off.`,
    ],
  };
}

/**
 * The layout of a log alone: each action that was tried leads where it was seen to, or to the unseen.
 *
 * @param untried - More actions to offer, by the index of their state.
 */
export function inferredLayout(
  log: Log,
  outcomes: Outcomes,
  untried: Iterable<readonly [state: number, action: string]>,
): Layout {
  const { state, action, next, ended } = outcomes;
  const stateIds = [...log.stateIds];
  const acting = new Set(state);
  const goesOn = new Set(next.filter((_, i) => ended[i] === 0));
  const ending = new Set(next.filter((_, i) => ended[i] === 1));
  const isEnd = (own: number): boolean =>
    ending.has(own) && own >= 0 && !acting.has(own) && !goesOn.has(own);
  const unexplored = [...stateIds.keys()].filter((own) => !acting.has(own) && !isEnd(own));
  const unknown = quoteSome(unexplored.map((own) => stateIds[own]));
  const ends = [...ending].filter(isEnd);
  const end = ends.length === ending.size ? -1 : addState(stateIds, "(end)");
  const unseen = addState(stateIds, "(unseen)");
  const successorOf = (i: number): number => (ended[i] === 1 && !isEnd(next[i]) ? end : next[i]);

  // For each state and action, the place of each successor in its row.
  const rows = stateIds.map(() => new Map<number, Map<number, number>>());
  function rowOf(from: number, chosen: number): Map<number, number> {
    const row = rows[from].get(chosen) ?? new Map<number, number>();
    rows[from].set(chosen, row);
    return row;
  }
  const places = state.map((from, i) => {
    const [row, successor] = [rowOf(from, action[i]), successorOf(i)];
    if (successor >= 0 && !row.has(successor)) row.set(successor, row.size);
    return row.get(successor) ?? -1;
  });
  const actionOf = new Map(log.actionIds.map((id, index) => [id, index]));
  for (const [from, id] of untried) {
    if (!actionOf.has(id)) actionOf.set(id, actionOf.size);
    if (acting.has(from)) rowOf(from, actionOf.get(id) as number);
  }

  const { mdp, pairs } = skeleton(stateIds, [...actionOf.keys()], rows, unseen);
  const pairOf = state.map((from, i) => pairs.get(rowOf(from, action[i])) as number);
  return {
    mdp,
    namedStates: log.stateIds.length,
    stateOf: Int32Array.from(log.stateIds.keys()),
    pairOf,
    transitionOf: places.map((place, i) => (place < 0 ? -1 : mdp.rowStart[pairOf[i]] + place)),
    terminal: new Set(end < 0 ? ends : [...ends, end]),
    unexplored: new Set([...unexplored, unseen]),
    unseen,
    assumptions: [],
    notes: [
      unexplored.length > 0 &&
        `No action was tried in ${unknown}, so bounds assume the worst from there. If episodes end there, mark those rows as terminated.`,
    ],
  };
}

function addState(stateIds: string[], name: string): number {
  return stateIds.includes(name) ? addState(stateIds, `${name}'`) : stateIds.push(name) - 1;
}

function skeleton(
  stateIds: readonly string[],
  actionIds: readonly string[],
  rows: readonly ReadonlyMap<number, ReadonlyMap<number, number>>[],
  unseen: number,
): { mdp: Mdp; pairs: Map<object, number> } {
  const [pairStart, pairAction, rowStart, successor]: number[][] = [[0], [], [0], []];
  const pairs = new Map<object, number>();
  for (const own of rows) {
    for (const [action, row] of [...own].sort(([a], [b]) => a - b)) {
      pairs.set(row, pairAction.push(action) - 1);
      for (const next of row.keys()) successor.push(next);
      rowStart.push(successor.push(unseen));
    }
    pairStart.push(pairAction.length);
  }
  const blank = new Float64Array(successor.length);
  const mdp = {
    stateCount: stateIds.length,
    pairCount: pairAction.length,
    transitionCount: successor.length,
    stateIds,
    actionIds,
    pairStart: Int32Array.from(pairStart),
    pairAction: Int32Array.from(pairAction),
    rowStart: Int32Array.from(rowStart),
    successor: Int32Array.from(successor),
    probability: blank,
    reward: blank,
    labels: new Map(),
  };
  return { mdp, pairs };
}

/** Whether decisions are made in a state. */
export function isActive({ mdp, terminal }: Layout, state: number): boolean {
  return hasActions(mdp, state) && !terminal.has(state);
}

/** A state's pairs, given `pairStart`, or a pair's transitions, given `rowStart`. */
export function spanOf(starts: Int32Array, index: number): number[] {
  return Array.from({ length: starts[index + 1] - starts[index] }, (_, i) => starts[index] + i);
}
