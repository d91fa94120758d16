import { InputError } from "../../errors.js";
import { quote } from "../../format.js";
import { assemble, identityNumbering, transitionProblem } from "../../mdp/assemble.js";
import { IdTable } from "../../mdp/id-table.js";
import { uniformOver } from "../../mdp/initial.js";
import { findPair, type Intervals, type Mdp } from "../../mdp/mdp.js";
import { copyInto, RowBuffer } from "../../mdp/row-buffer.js";
import { LineProblem } from "../../text/lines.js";
import { parseNumber } from "../../text/numbers.js";
import type { Reading } from "../model.js";

const MAX_STATES = 50_000_000;
const MAX_CHOICES = 1_000_000;

/** The words of a line, of which a bracketed interval is one. */
export function wordsOf(line: string): string[] {
  return line.match(/\[[^\]]*\]?|[^\s[]+/g) ?? [];
}

/** Reads a whole number below `limit`. */
export function parseIndex(word: string | undefined, what: string, limit = Infinity): number {
  if (word === undefined) throw new LineProblem(`the ${what} is missing.`);
  if (!/^\d+$/.test(word))
    throw new LineProblem(`the ${what} ${quote(word)} is not a whole number.`);
  if (Number(word) < limit) return Number(word);
  throw new LineProblem(
    `the ${what} ${word} is out of range: numbering runs from 0 to ${limit - 1}.`,
  );
}

/** Reads a probability, or an interval `[low, high]` of them. */
export function parseBounds(word = ""): number[] {
  const ends = /^\[([^,]*),([^,]*)\]$/.exec(word)?.slice(1) ?? [word];
  return ends.map((end) => parseNumber(end.trim(), "probability"));
}

/** Collects a model from a model checker's file, where states and their choices are numbered from 0. */
export class ExplicitModel {
  /** As declared; Infinity until then. */
  stateCount = Infinity;
  readonly labels = new Map<string, number[]>();

  readonly #source: string;
  readonly #rows = new RowBuffer();
  readonly #names = new IdTable();
  /** For each run of the rows, the code of its choice's name plus one, or 0. */
  #runName = new Int32Array(0);
  #lastState = 0;
  #lastChoice = 0;

  constructor(source: string) {
    this.#source = source;
  }

  parseState(word: string | undefined, what = "state"): number {
    const state = parseIndex(word, what, Math.min(this.stateCount, MAX_STATES));
    this.admits(state);
    return state;
  }

  /** Takes in a state's number, unless it is out of range. */
  admits(state: number): boolean {
    if (state >= this.stateCount || state >= MAX_STATES) return false;
    this.#lastState = Math.max(this.#lastState, state);
    return true;
  }

  /** Makes room for this many times the transitions so far. */
  expect(factor: number): void {
    this.#rows.expect(Math.min(factor, MAX_STATES / this.#rows.count));
  }

  add(
    state: number,
    choice: number,
    next: number,
    bounds: readonly number[],
    reward: number,
    line: number,
  ): void {
    const lower = bounds[0];
    const upper = bounds[bounds.length - 1];
    const problem =
      choice < MAX_CHOICES
        ? transitionProblem(lower, upper, reward)
        : `a state may have at most ${MAX_CHOICES} choices.`;
    if (problem) throw new LineProblem(`in state ${state}, action ${choice}, ${problem}`);
    this.#lastChoice = Math.max(this.#lastChoice, choice);
    this.#rows.add(state, choice, next, lower, reward, line);
    if (bounds.length > 1) this.#rows.widenLast(upper);
  }

  codeOfName(name: string): number {
    return this.#names.code(name);
  }

  /** Names the choice of the latest transition, by a code from `codeOfName`. */
  nameChoice(code: number): void {
    const { runCount, runStart } = this.#rows;
    if (runCount > this.#runName.length)
      this.#runName = copyInto(new Int32Array(runStart.length), this.#runName);
    this.#runName[runCount - 1] ||= code + 1;
  }

  label(name: string, state: number): void {
    if (!this.labels.has(name)) this.labels.set(name, []);
    this.labels.get(name)?.push(state);
  }

  /** The model, with actions still numbered by choice. */
  assemble({ onNote }: Reading): { mdp: Mdp; intervals?: Intervals } {
    const stateCount = this.stateCount < Infinity ? this.stateCount : this.#lastState + 1;
    if (stateCount > Math.min(MAX_STATES, 1_000_000 + 2 * this.#rows.count)) {
      throw new InputError(
        `${this.#source} has ${stateCount} states for ${this.#rows.count} transitions. Check its counts.`,
      );
    }
    const [states, actions] = [stateCount, this.#lastChoice + 1].map((length) =>
      identityNumbering(Array.from({ length }, (_, index) => String(index))),
    );
    return assemble(this.#rows, { states, actions, source: this.#source, onNote });
  }

  /** Adds labels and action names. Choices of one state that share a name become `name#choice`. */
  finish(mdp: Mdp): Mdp {
    const { runCount, runState, runAction } = this.#rows;
    const pairAction = new Int32Array(mdp.pairCount);
    for (let run = 0; run < Math.min(runCount, this.#runName.length); run++) {
      const name = this.#runName[run];
      if (name > 0) pairAction[findPair(mdp, runState[run], runAction[run])] = name;
    }
    const actions = new IdTable();
    const actionOfName: number[] = [];
    const lastTakenBy: number[] = [];
    for (let state = 0; state < mdp.stateCount; state++) {
      for (let pair = mdp.pairStart[state]; pair < mdp.pairStart[state + 1]; pair++) {
        const name = pairAction[pair] - 1;
        const choice = mdp.pairAction[pair];
        if (name >= 0) actionOfName[name] ??= actions.code(this.#names.ids[name]);
        let action = name < 0 ? actions.codeOfWhole(choice) : actionOfName[name];
        if (lastTakenBy[action] === state)
          action = actions.code(`${actions.ids[action]}#${choice}`);
        lastTakenBy[action] = state;
        pairAction[pair] = action;
      }
    }
    const initial = uniformOver(this.labels.get("init") ?? [], mdp.stateCount);
    return { ...mdp, actionIds: actions.ids, pairAction, labels: this.labels, initial };
  }

  /** A count that disagrees with the header is how a file that was cut short shows. */
  requireCount(what: string, declared: number | undefined, found: number): void {
    if (declared === undefined || declared === found) return;
    throw new InputError(
      `${this.#source} declares ${declared} ${what} but has ${found}. Export it again, or correct the count.`,
    );
  }
}
