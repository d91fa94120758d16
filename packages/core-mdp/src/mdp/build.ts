import * as v from "valibot";
import { InputError } from "../errors.js";
import { parseOptions } from "../options.js";
import {
  assemble,
  describeTransition,
  numbering,
  stateNumbering,
  transitionProblem,
} from "./assemble.js";
import { IdTable } from "./id-table.js";
import { initialDistribution } from "./initial.js";
import { type Id, idLookup, type Mdp } from "./mdp.js";
import { RowBuffer } from "./row-buffer.js";

/** One result of taking an action. */
export interface Outcome<State = Id> {
  readonly nextState: State;
  readonly probability: number;
  /** @defaultValue 0 */
  readonly reward?: number;
}

/** One row of a model's table. */
export interface Transition extends Outcome {
  readonly state: Id;
  readonly action: Id;
}

export interface BuildOptions {
  /** The first state, or the probability of each by id. @defaultValue uniform */
  readonly initial?: Id | Readonly<Record<string, number>>;
  /** Named sets of states, for use as targets. */
  readonly labels?: Readonly<Record<string, readonly Id[]>>;
  /** Hears when rounded probabilities are rescaled or repeated rows merged. */
  readonly onNote?: (note: string) => void;
}

const idSchema = v.union([v.string(), v.number()], "an id");
const buildSchema = {
  initial: v.optional(
    v.union([idSchema, v.record(v.string(), v.number())], "an id, or probabilities by id"),
  ),
  labels: v.optional(v.record(v.string(), v.array(idSchema))),
  onNote: v.optional(v.function()),
};

/** Builds a model one transition at a time. */
export class MdpBuilder {
  readonly #rows = new RowBuffer();
  readonly #states = new IdTable();
  readonly #actions = new IdTable();

  add(state: Id, action: Id, next: Id, probability: number, reward: number): void {
    const problem = !(isId(state) && isId(action) && isId(next))
      ? "state, action and nextState must each be a string or a number."
      : typeof probability !== "number" || typeof reward !== "number"
        ? "probability and reward must each be a number."
        : transitionProblem(probability, probability, reward);
    if (problem) {
      const where = describeTransition(String(state), String(action), String(next));
      throw new InputError(`In ${where}: ${problem}`);
    }
    const from = this.#states.code(state);
    const taken = this.#actions.code(action);
    this.#rows.add(from, taken, this.#states.code(next), probability, reward, 0);
  }

  /** Makes a state known even if no transition mentions it. */
  addState(state: Id): void {
    this.#states.code(state);
  }

  build(options: BuildOptions = {}): Mdp {
    parseOptions(buildSchema, options);
    const { initial, labels = {}, onNote } = options;
    const { mdp } = assemble(this.#rows, {
      states: stateNumbering(this.#states, this.#rows),
      actions: numbering(this.#actions),
      onNote,
    });
    if (initial === undefined && options.labels === undefined) return mdp;

    const { state } = idLookup(mdp);
    const named = Object.entries(labels).map(([name, ids]) => [name, ids.map(state)] as const);
    if (initial === undefined) return { ...mdp, labels: new Map(named) };
    const weights = new Float64Array(mdp.stateCount);
    const shares = typeof initial === "object" ? initial : { [initial]: 1 };
    for (const [id, share] of Object.entries(shares)) weights[state(id)] = share;
    return { ...mdp, labels: new Map(named), initial: initialDistribution(mdp, weights) };
  }
}

function isId(value: unknown): boolean {
  return typeof value === "string" || Number.isFinite(value);
}

/**
 * Builds a model from its transitions, in any order. Repeated transitions are merged, and a state
 * that appears only as a successor is terminal.
 *
 * @example
 * mdpFromRows([{ state: "on", action: "run", nextState: "off", probability: 1, reward: 5 }]);
 */
export function mdpFromRows(rows: Iterable<Transition>, options?: BuildOptions): Mdp {
  const builder = new MdpBuilder();
  for (const { state, action, nextState, probability, reward = 0 } of rows) {
    builder.add(state, action, nextState, probability, reward);
  }
  return builder.build(options);
}
