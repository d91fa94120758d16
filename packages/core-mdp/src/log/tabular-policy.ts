import { InputError } from "../errors.js";
import { quote, quoteSome } from "../format.js";
import type { Id } from "../mdp/mdp.js";
import type { Random } from "../random.js";
import { policyRowLines } from "../read/write-csv.js";
import { simplifyHeading } from "../text/headings.js";
import { spellChecker } from "../text/spelling.js";
import { isMissingId } from "../text/vocabulary.js";
import { type Feature, idOf } from "./features.js";

/** For each state's id, the probability of each action's. */
export type ActionTable = ReadonlyMap<string, Readonly<Record<string, number>>>;
/** A row of raw values, by the headings of the log that the policy was learned from. */
export type StateRecord = Readonly<Record<string, string | number | boolean | null | undefined>>;

export interface TabularPolicyOptions {
  /** A table for each step from the first, if the policy changes with time. */
  readonly steps?: readonly ActionTable[] | undefined;
  /** The columns that make up a state. @defaultValue the one column `state` */
  readonly features?: readonly Feature[] | undefined;
  /** The action for a state that the policy lacks. @defaultValue none, which leaves it to current practice */
  readonly fallback?: Id | undefined;
}

/** What a policy does with one record. */
export interface Decision {
  readonly state: string;
  /** Undefined if the policy lacks the state and has no fallback. Current practice then decides. */
  readonly action: string | undefined;
  /** The probability with which the action was chosen. Log it, to evaluate the next policy. */
  readonly propensity: number | undefined;
  /** Whether the policy lacks the state. */
  readonly unseen: boolean;
}

const PLAIN: readonly Feature[] = [{ column: "state" }];

/** A policy by the ids of its states and actions, as `policy.csv` holds it. It needs no model to act. */
export class TabularPolicy {
  /** The table for every step after those of `steps`. */
  readonly table: ActionTable;
  readonly steps: readonly ActionTable[];
  readonly features: readonly Feature[];
  readonly fallback: string | undefined;
  readonly #meant: (id: string) => string;

  constructor(table: ActionTable, { steps = [], features, fallback }: TabularPolicyOptions = {}) {
    this.table = table;
    this.steps = steps;
    this.features = features ?? PLAIN;
    this.fallback = fallback === undefined ? undefined : String(fallback);
    this.#meant = spellChecker([table, ...steps].flatMap((own) => [...own.keys()]));
  }

  /** The id of a record's state, with its readings cut into the policy's bins. */
  stateOf(record: StateRecord): string {
    return idOf(this.features, (index) => cellOf(record, this.features[index]));
  }

  /** The probability of each action in a state, given by its id or a record. Undefined if the policy lacks it. */
  probabilities(
    state: Id | StateRecord,
    step?: number,
  ): Readonly<Record<string, number>> | undefined {
    const id = typeof state === "object" ? this.stateOf(state) : String(state);
    return this.#tableAt(step).get(this.#meant(id));
  }

  /**
   * Chooses an action for a raw record, or for a state's id.
   *
   * @param step - The number of decisions already made, for a policy that changes with time.
   * @example
   * policy.act({ ward: "icu", lactate: 3.1 }, new Random(1)).action;
   */
  act(record: Id | StateRecord, random: Random, step?: number): Decision {
    const state = typeof record === "object" ? this.stateOf(record) : String(record);
    const choices = Object.entries(this.probabilities(state, step) ?? {});
    if (choices.length === 0) {
      const propensity = this.fallback === undefined ? undefined : 1;
      return { state, action: this.fallback, propensity, unseen: true };
    }
    if (choices.length > 1 && typeof random?.categorical !== "function")
      throw new InputError("This policy is randomised, so act needs a stream: new Random(seed).");
    const [action, propensity] =
      choices[choices.length === 1 ? 0 : random.categorical(choices.map(([, p]) => p))];
    return { state, action, propensity, unseen: false };
  }

  #tableAt(step: number | undefined): ActionTable {
    const { steps, table } = this;
    if (steps.length === 0) return table;
    if (step === undefined || !(Number.isInteger(step) && step >= 0))
      throw new InputError("This policy changes with time, so give the step, counted from 0.");
    if (step < steps.length || table.size > 0) return steps[step] ?? table;
    throw new InputError(`The policy has ${steps.length} steps, so none numbered ${step}.`);
  }

  /** The lines of `policy.csv`. */
  csvLines(): Iterable<string> {
    const { steps, table, features } = this;
    const coding = JSON.stringify(features.map(({ column, edges = [] }) => [column, ...edges]));
    const first = steps.length > 0 ? steps : undefined;
    return policyRowLines(first, table, features === PLAIN ? undefined : coding);
  }
}

function cellOf(record: StateRecord, { column, edges }: Feature): string | number {
  const keys = Object.keys(record);
  const key = keys.includes(column)
    ? column
    : keys.find((own) => simplifyHeading(own) === simplifyHeading(column));
  if (key === undefined)
    throw new InputError(`The record lacks ${quote(column)}. It has ${quoteSome(keys, 12)}.`);
  const text = String(record[key] ?? "").trim();
  if (!edges || isMissingId(text)) return text;
  if (Number.isFinite(Number(text))) return Number(text);
  throw new InputError(`The record's ${quote(column)} is ${quote(text)}, and must be a number.`);
}
