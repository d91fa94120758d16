import { InputError } from "../errors.js";
import { quote, quoteSome } from "../format.js";

/** The name of a state or action. Numbers are names too, never positions. */
export type Id = string | number;

/** Systems differ in how they compose accents and spaces, and it is the same id either way. */
export function canonicalId(id: Id): string {
  return String(id).normalize().replaceAll("\u00a0", " ");
}

/**
 * A finite Markov decision process in compressed rows. Treat its arrays as read-only.
 *
 * A *pair* is a state with one of its actions. State `s` owns pairs `pairStart[s]` up to
 * `pairStart[s + 1]`, and pair `k` owns transitions `rowStart[k]` up to `rowStart[k + 1]`.
 * A state without actions is terminal and worth 0.
 */
export interface Mdp {
  readonly stateCount: number;
  readonly pairCount: number;
  readonly transitionCount: number;
  readonly stateIds: readonly string[];
  readonly actionIds: readonly string[];
  readonly pairStart: Int32Array;
  /** Each pair's index into `actionIds`. */
  readonly pairAction: Int32Array;
  readonly rowStart: Int32Array;
  /** Each transition's next state. No row lists a state twice. */
  readonly successor: Int32Array;
  /** Each row adds up to 1. A transition may be listed with probability 0. */
  readonly probability: Float64Array;
  /** Each transition's reward, or its mean if it has `payouts`. */
  readonly reward: Float64Array;
  /** Present if some transition was listed more than once, with different rewards. */
  readonly payouts?: Payouts | undefined;
  /** The distribution of the first state, where the model has one. */
  readonly initial?: Float64Array | undefined;
  /** Named sets of states, such as a goal. */
  readonly labels: ReadonlyMap<string, readonly number[]>;
}

/**
 * Random rewards, which risk measures and simulation see. Transition `t` pays one of entries
 * `start[t]` up to `start[t + 1]`, and has none if its reward is certain.
 */
export interface Payouts {
  readonly start: Int32Array;
  /** Each entry's probability, given its transition. */
  readonly share: Float64Array;
  readonly reward: Float64Array;
}

/** Lower and upper bounds on the probability of each transition of an MDP. */
export interface Intervals {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** The largest reward in magnitude. Solvers keep the numbers above it for infinite values. */
export const MAX_REWARD = 1e60;

/** Whether a state, given by index, has any action. */
export function hasActions(mdp: Mdp, state: number): boolean {
  return mdp.pairStart[state] < mdp.pairStart[state + 1];
}

/** Whether a state has no actions, or only loops that pay nothing. */
export function isTerminal(mdp: Mdp, state: number): boolean {
  const end = mdp.rowStart[mdp.pairStart[state + 1]];
  for (let t = mdp.rowStart[mdp.pairStart[state]]; t < end; t++) {
    if (mdp.probability[t] > 0 && (mdp.successor[t] !== state || mdp.reward[t] !== 0)) return false;
  }
  return true;
}

/** The pair of a state and an action, both given by index, or −1 if the state lacks the action. */
export function findPair(mdp: Mdp, state: number, action: number): number {
  for (let pair = mdp.pairStart[state]; pair < mdp.pairStart[state + 1]; pair++) {
    if (mdp.pairAction[pair] === action) return pair;
  }
  return -1;
}

/** The transition of a pair to a state, or −1 if the pair does not list it. */
export function findTransition({ rowStart, successor }: Mdp, pair: number, next: number): number {
  const offset = successor.subarray(rowStart[pair], rowStart[pair + 1]).indexOf(next);
  return offset < 0 ? -1 : rowStart[pair] + offset;
}

export function idsOfPair(mdp: Mdp, pair: number): { state: string; action: string } {
  const state = mdp.pairStart.findIndex((start) => start > pair) - 1;
  return { state: mdp.stateIds[state], action: mdp.actionIds[mdp.pairAction[pair]] };
}

/** Names a pair in a message. */
export function describePair(mdp: Mdp, pair: number): string {
  const { state, action } = idsOfPair(mdp, pair);
  return `state ${quote(state)}, action ${quote(action)}`;
}

/** The number of transitions in the longest row. */
export function longestRow(mdp: Pick<Mdp, "pairCount" | "rowStart">): number {
  let longest = 0;
  for (let pair = 0; pair < mdp.pairCount; pair++) {
    longest = Math.max(longest, mdp.rowStart[pair + 1] - mdp.rowStart[pair]);
  }
  return longest;
}

/** Finds a model's states and pairs by their ids. Each method throws for an id that it lacks. */
export interface IdLookup {
  state(id: Id): number;
  pair(state: Id, action: Id): number;
  /** The states with a label or, failing that, the state with that id. */
  labelled(name: Id): readonly number[];
}

/** Indexes a model's ids. */
export function idLookup(mdp: Mdp): IdLookup {
  const indexOf = (ids: readonly string[]): Map<string, number> =>
    new Map(ids.map((id, index) => [canonicalId(id), index]));
  const actions = indexOf(mdp.actionIds);
  let indexed: Map<string, number> | undefined;
  // A label needs no index, which takes longer to make than many models take to solve.
  const states = (): Map<string, number> => (indexed ??= indexOf(mdp.stateIds));

  function state(id: Id): number {
    const index = states().get(canonicalId(id));
    if (index !== undefined) return index;
    throw new InputError(
      `The model has no state ${quote(String(id))}. Its states are ${quoteSome(mdp.stateIds)}.`,
    );
  }

  return {
    state,
    pair(stateId, actionId) {
      const pair = findPair(mdp, state(stateId), actions.get(canonicalId(actionId)) ?? -1);
      if (pair >= 0) return pair;
      throw new InputError(
        `State ${quote(String(stateId))} has no action ${quote(String(actionId))}.`,
      );
    },
    labelled(name) {
      const labelled = mdp.labels.get(String(name));
      if (labelled) return labelled;
      if (mdp.labels.size === 0 || states().has(canonicalId(name))) return [state(name)];
      const known = quoteSome([...mdp.labels.keys()], 10);
      throw new InputError(
        `The model has no label or state ${quote(String(name))}. Its labels are ${known}.`,
      );
    },
  };
}

/** Turns rewards into costs, or costs into rewards. */
export function negatedRewards({ reward, payouts, ...mdp }: Mdp): Mdp {
  const negated = (values: Float64Array): Float64Array => values.map((value) => 0 - value);
  return {
    ...mdp,
    reward: negated(reward),
    ...(payouts && { payouts: { ...payouts, reward: negated(payouts.reward) } }),
  };
}
