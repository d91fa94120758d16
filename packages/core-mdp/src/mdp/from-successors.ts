import { InputError } from "../errors.js";
import { quote } from "../format.js";
import { type BuildOptions, MdpBuilder, type Outcome } from "./build.js";
import type { Id, Mdp } from "./mdp.js";

/** A model as functions of its states, which may be values of any type. */
export interface SuccessorModel<State, Action extends Id> {
  /** Where the search begins. The model holds every state that can be reached from these. */
  readonly from: Iterable<State>;
  /** A state's actions; none makes it terminal. */
  actions(state: State): Iterable<Action>;
  successors(state: State, action: Action): Iterable<Outcome<State>>;
  /** States with one id are one state. @defaultValue the state itself, or its JSON */
  id?(state: State): Id;
  /** Stops a search that would never end. @defaultValue 10,000,000 */
  readonly maxStates?: number;
}

/**
 * Builds a model by searching breadth first.
 *
 * @example
 * mdpFromSuccessors({
 *   from: [3],
 *   actions: (left) => (left > 0 ? ["take"] : []),
 *   successors: (left) => [{ nextState: left - 1, probability: 1, reward: 1 }],
 * });
 */
export function mdpFromSuccessors<State, Action extends Id>(
  model: SuccessorModel<State, Action>,
  options?: BuildOptions,
): Mdp {
  const { maxStates = 10_000_000 } = model;
  const builder = new MdpBuilder();
  // A Map's iterator also visits what is added on the way, so this is the queue too.
  const found = new Map<string, State>();

  function discover(state: State): string {
    const id = String(
      model.id?.(state) ?? (typeof state === "object" ? JSON.stringify(state) : state),
    );
    if (found.has(id)) return id;
    if (found.size >= maxStates) {
      throw new InputError(
        `More than ${maxStates} states can be reached, the last being ${quote(id)}. ` +
          "Bound the states, or raise maxStates.",
      );
    }
    found.set(id, state);
    builder.addState(id);
    return id;
  }

  for (const state of model.from) discover(state);
  for (const [id, state] of found) {
    for (const action of model.actions(state)) {
      const outcomes = [...model.successors(state, action)];
      if (outcomes.length === 0) {
        throw new InputError(
          `State ${quote(id)}, action ${quote(String(action))} has no successors.`,
        );
      }
      for (const { nextState, probability, reward = 0 } of outcomes) {
        builder.add(id, action, discover(nextState), probability, reward);
      }
    }
  }
  return builder.build(options);
}
