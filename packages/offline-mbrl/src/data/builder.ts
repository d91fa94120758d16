import { type Box, box, InputError, type Space } from "@ballast-rl/core-mdp";
import { estimateActionSpace } from "./action-space.js";
import { choicesIn, isPlain, numberChoices, spaceOfChoices } from "./choices.js";
import type { Choices, Dataset, Origin } from "./dataset.js";
import { Rows, requireRoom } from "./rows.js";

export const MOST_WIDTH = 4096;
/** Within this share, a logged successor is the next row's observation. */
const ROUNDING = 1e-5;

/** What a source states, beside its steps. */
export interface Stated {
  readonly observationSpace?: Box | undefined;
  readonly actionSpace?: Space | undefined;
  /** In place of `actionSpace`, for discrete actions that are still as they were logged. */
  readonly choices?: Choices | undefined;
  /** All that it says of the action space, if it gives neither. */
  readonly actionKind?: Space["kind"] | undefined;
  readonly origin?: Origin | undefined;
  readonly notes?: readonly string[] | undefined;
}

/** Gathers steps into a data set. Every reader goes through it, so all find episodes alike. */
export class DatasetBuilder {
  readonly #observations: Rows;
  readonly #actions: Rows;
  readonly #rewards: Rows;
  readonly #finals: Rows;
  readonly #starts = [0];
  readonly #terminated: number[] = [];
  /** The latest step's successor, if it came with one. */
  readonly #successor: Float32Array;
  #hasSuccessor = false;
  #breaks = 0;

  /** @param steps - How many are expected, if that is known. */
  constructor(observationWidth: number, actionWidth: number, steps = 0) {
    const widest = Math.max(observationWidth, actionWidth);
    if (widest > MOST_WIDTH || Math.min(observationWidth, actionWidth) < 1) {
      throw new InputError(
        `Observations and actions must be vectors of 1 to ${MOST_WIDTH} numbers, not of ${observationWidth} and ${actionWidth}.`,
      );
    }
    requireRoom(steps * (observationWidth + actionWidth + 1));
    this.#observations = new Rows(observationWidth, steps);
    this.#actions = new Rows(actionWidth, steps);
    this.#rewards = new Rows(1, steps);
    this.#finals = new Rows(observationWidth, 0);
    this.#successor = new Float32Array(observationWidth);
  }

  /** Whether an episode has begun and not ended. */
  get isOpen(): boolean {
    return this.#rewards.count > this.#starts[this.#starts.length - 1];
  }

  /** A step that does not start from the last one's `successor` begins a new episode. */
  add(
    observation: ArrayLike<number>,
    action: number | ArrayLike<number>,
    reward: number,
    successor?: ArrayLike<number>,
  ): void {
    if (this.#hasSuccessor && !this.#follows(observation)) {
      this.#breaks++;
      this.end(false);
    }
    requireRoom(this.#rewards.count * (this.#observations.width + this.#actions.width + 1));
    this.#observations.push(observation);
    this.#actions.push(action);
    this.#rewards.push(reward);
    this.#hasSuccessor = successor !== undefined;
    if (successor) this.#successor.set(successor);
  }

  /** Ends the open episode, if there is one. */
  end(terminated: boolean, final?: ArrayLike<number>): void {
    if (!this.isOpen) return;
    this.#finals.push(final ?? (this.#hasSuccessor ? this.#successor : Number.NaN));
    this.#starts.push(this.#rewards.count);
    this.#terminated.push(Number(terminated));
    this.#hasSuccessor = false;
  }

  build(stated: Stated = {}): Dataset {
    this.end(false);
    if (this.#rewards.count === 0) throw new InputError("It has no steps.");
    const { width } = this.#observations;
    const { values: logged, width: actionWidth } = this.#actions;
    const given = stated.choices ?? choicesIn(stated.actionSpace);
    const declared = given ? spaceOfChoices(given) : stated.actionSpace;
    const { space, note } = declared
      ? { space: declared, note: undefined }
      : estimateActionSpace(logged, actionWidth, stated.actionKind);
    const due = given?.sizes.length ?? (space.kind === "box" ? space.low.length : 1);
    if (actionWidth !== due)
      throw new InputError(`Its actions have ${actionWidth} numbers, and their space has ${due}.`);
    const choices = given && !isPlain(given) ? given : undefined;
    const cuts = `${this.#breaks} episode(s) were cut where a step's next observation is not the following step's observation`;
    return {
      observations: this.#observations.values,
      actions: choices ? numberChoices(logged, choices) : logged,
      rewards: this.#rewards.values,
      starts: Int32Array.from(this.#starts),
      terminated: Uint8Array.from(this.#terminated),
      finals: this.#finals.values,
      observationSpace:
        stated.observationSpace ?? box(Array(width).fill(-Infinity), Array(width).fill(Infinity)),
      actionSpace: space,
      origin: {
        ...stated.origin,
        ...(note && { estimatedActions: true }),
        ...(choices && { choices }),
      },
      notes: [
        ...(stated.notes ?? []),
        ...(this.#breaks > 0 ? [cuts] : []),
        ...(note ? [note] : []),
      ],
    };
  }

  #follows(observation: ArrayLike<number>): boolean {
    const successor = this.#successor;
    for (let i = 0; i < successor.length; i++) {
      if (Math.abs(successor[i] - observation[i]) > ROUNDING * Math.abs(successor[i])) return false;
    }
    return true;
  }
}
