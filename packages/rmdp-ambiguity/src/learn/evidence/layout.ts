import { InputError, idLookup, type Log, type Mdp } from "@ballast-rl/core-mdp";
import {
  describePair,
  findTransition,
  hasActions,
  isTerminal,
  quote,
  quoteSome,
} from "@ballast-rl/core-mdp/internal";
import type { Tally } from "./tally.js";

type Step = Pick<Tally, "state" | "action" | "next" | "ended">;

/** What can happen, and where each of a log's tallies belongs in it. */
export interface Layout {
  /** Only its states, pairs and successors count. */
  readonly mdp: Mdp;
  /** The states that the user named. Any others come after them. */
  readonly namedStates: number;
  /** The transition that a row of the log took. */
  locate(step: Step): number;
  /** That of each tally. */
  readonly transitionOf: Int32Array;
  /** States that may be worth 0 whatever the rewards: those that lead nowhere else, and were never seen to pay. */
  readonly resting: ReadonlySet<number>;
  /** Those of them in which the log says that play ends. */
  readonly ends: ReadonlySet<number>;
  /** States without pairs where play may well go on. */
  readonly unexplored: readonly number[];
  /** How many successors each transition stands for, if some stand for several. */
  readonly lumped?: Float64Array | undefined;
  readonly assumptions: readonly string[];
  readonly notes: readonly string[];
}

/** Above this many transitions, a pair's unseen successors are lumped into one. */
const MAX_DENSE = 2_000_000;

/** The layout that the user gave. A row outside it is an error, since the bound rests on there being none. */
export function givenLayout(log: Log, tallies: readonly Tally[], mdp: Mdp): Layout {
  const lookup = idLookup(mdp);
  const paying = new Set(
    tallies.flatMap(({ state, rewards }) =>
      rewards.lowest < 0 || rewards.highest > 0 ? [log.stateIds[state]] : [],
    ),
  );
  const resting = new Set(
    [...mdp.stateIds.keys()].filter(
      (state) => isTerminal(mdp, state) && !paying.has(mdp.stateIds[state]),
    ),
  );
  const ends = new Set<number>();
  let overruled = 0;

  function locate({ state, action, next }: Step): number {
    const pair = lookup.pair(log.stateIds[state], log.actionIds[action]);
    if (next < 0) {
      const row = mdp.successor.subarray(mdp.rowStart[pair], mdp.rowStart[pair + 1]);
      const exits = row.filter((successor) => resting.has(successor));
      if (exits.length === 1) return findTransition(mdp, pair, exits[0]);
      throw new InputError(
        `Play ends, and ${describePair(mdp, pair)} has ${exits.length} terminal successors. Name the next state.`,
      );
    }
    const transition = findTransition(mdp, pair, lookup.state(log.stateIds[next]));
    if (transition >= 0) return transition;
    throw new InputError(
      `It has no way from ${describePair(mdp, pair)} to ${quote(log.stateIds[next])}. Add that, or correct the row.`,
    );
  }

  const transitionOf = Int32Array.from(tallies, (tally) => {
    try {
      return locate(tally);
    } catch (cause) {
      if (!(cause instanceof InputError)) throw cause;
      throw new InputError(
        `${log.name}, line ${tally.line} does not fit the structure. ${cause.message}`,
        { cause },
      );
    }
  });
  for (const [i, { ended, count }] of tallies.entries()) {
    const successor = mdp.successor[transitionOf[i]];
    if (ended && resting.has(successor)) ends.add(successor);
    else if (ended) overruled += count;
  }
  const exits = quoteSome(
    mdp.stateIds.filter((_, state) => ends.has(state) || !hasActions(mdp, state)),
  );
  return {
    mdp,
    namedStates: mdp.stateCount,
    locate,
    transitionOf,
    resting,
    ends,
    unexplored: [],
    assumptions: [
      `Only the structure's transitions can happen, and play ${exits ? `ends in ${exits}` : "goes on for ever"}.`,
    ],
    notes:
      overruled > 0
        ? [
            `${overruled} row(s) end play in a state that has actions in the structure, and were taken as cut short.`,
          ]
        : [],
  };
}

/**
 * The layout of a log alone: the actions that were tried, each of which may lead to any state.
 *
 * @param observedOnly - Allows only the successors that were seen, which voids any guarantee.
 */
export function inferredLayout(log: Log, tallies: readonly Tally[], observedOnly: boolean): Layout {
  const stateIds = [...log.stateIds];
  const acting = new Set(tallies.map(({ state }) => state));
  const goesOn = new Set(tallies.flatMap(({ next, ended }) => (ended ? [] : [next])));
  const ending = new Set(tallies.flatMap(({ next, ended }) => (ended ? [next] : [])));
  const isEnd = (state: number): boolean =>
    ending.has(state) && state >= 0 && !acting.has(state) && !goesOn.has(state);
  const unexplored = [...stateIds.keys()].filter((state) => !acting.has(state) && !isEnd(state));
  const unknown = quoteSome(unexplored.map((state) => stateIds[state]));
  const end = [...ending].every(isEnd) ? -1 : addState(stateIds, "(end)");
  const successorOf = ({ next, ended }: Step): number => (ended && !isEnd(next) ? end : next);

  const rows = new Map<number, Set<number>>();
  const keyOf = ({ state, action }: Step): number => state * log.actionIds.length + action;
  for (const tally of tallies)
    rows.set(keyOf(tally), (rows.get(keyOf(tally)) ?? new Set()).add(successorOf(tally)));
  const possible = [...stateIds.keys()];
  const dense = !observedOnly && rows.size * possible.length <= MAX_DENSE;
  const elsewhere = dense || observedOnly ? -1 : addState(stateIds, "(elsewhere)");
  const successorsOf = (seen: Set<number>): number[] =>
    dense
      ? possible
      : [...seen, ...(elsewhere >= 0 && seen.size < possible.length ? [elsewhere] : [])];

  const keys = [...rows.keys()].sort((a, b) => a - b);
  const lists = keys.map((key) => successorsOf(rows.get(key) as Set<number>));
  const mdp = skeleton(stateIds, log.actionIds, keys, lists);
  const ends = new Set(possible.filter((state) => state === end || isEnd(state)));
  const pairOf = new Map(keys.map((key, pair) => [key, pair]));
  const locate = (step: Step): number =>
    findTransition(mdp, pairOf.get(keyOf(step)) as number, successorOf(step));
  return {
    mdp,
    namedStates: log.stateIds.length,
    locate,
    transitionOf: Int32Array.from(tallies, locate),
    resting: new Set([...ends, ...unexplored]),
    ends,
    unexplored: elsewhere < 0 ? unexplored : [...unexplored, elsewhere],
    lumped:
      elsewhere < 0
        ? undefined
        : Float64Array.from(
            lists.flatMap((list) =>
              list.map((next) => (next === elsewhere ? possible.length - list.length + 1 : 1)),
            ),
          ),
    assumptions: [
      observedOnly
        ? "No transition can happen that the log lacks. That is read from the data, so nothing is guaranteed."
        : "The log shows every state that can occur, and whether play can end. Any action may lead to any of them.",
    ],
    notes: [
      unknown &&
        `No action was tried in ${unknown}, so the worst is assumed from there. If play ends there, mark those rows as terminated.`,
      elsewhere >= 0 &&
        "There are too many possible transitions to list, so each successor that was never seen counts as the worst state.",
    ].filter((note): note is string => Boolean(note)),
  };
}

function addState(stateIds: string[], name: string): number {
  return stateIds.includes(name) ? addState(stateIds, `${name}'`) : stateIds.push(name) - 1;
}

/** @param keys - Each pair as state · actions + action, in order. */
function skeleton(
  stateIds: readonly string[],
  actionIds: readonly string[],
  keys: readonly number[],
  successors: readonly (readonly number[])[],
): Mdp {
  const pairStart = new Int32Array(stateIds.length + 1);
  const rowStart = new Int32Array(keys.length + 1);
  for (const [pair, key] of keys.entries()) {
    pairStart[Math.floor(key / actionIds.length) + 1]++;
    rowStart[pair + 1] = rowStart[pair] + successors[pair].length;
  }
  for (let state = 0; state < stateIds.length; state++) pairStart[state + 1] += pairStart[state];
  const transitionCount = rowStart[keys.length];
  const successor = new Int32Array(transitionCount);
  for (const [pair, list] of successors.entries()) successor.set(list, rowStart[pair]);
  const blank = new Float64Array(transitionCount);
  return {
    stateCount: stateIds.length,
    pairCount: keys.length,
    transitionCount,
    stateIds,
    actionIds,
    pairStart,
    pairAction: Int32Array.from(keys, (key) => key % actionIds.length),
    rowStart,
    successor,
    probability: blank,
    reward: blank,
    labels: new Map(),
  };
}
