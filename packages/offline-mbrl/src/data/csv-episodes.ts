import { InputError } from "@ballast-rl/core-mdp";
import { quote, type Table } from "@ballast-rl/core-mdp/internal";

/** A step this many times the shortest so far has skipped some rows. */
const GAP = 1.5;

/** Follows a table's columns of episodes and steps, if it has them. */
export class EpisodeWatcher {
  gaps = 0;
  readonly #table: Table<string>;
  readonly #seen = new Set<string>();
  #episode = "";
  #step = Number.NaN;
  #stride = Infinity;
  #isOver = false;

  constructor(table: Table<string>) {
    this.#table = table;
  }

  /** Whether the present row cannot follow from the one before. @param isFinal - Whether it holds only an observation. */
  begins(isFinal: boolean): boolean {
    const table = this.#table;
    const { episode: episodeAt, step: stepAt } = table.positions;
    const step = stepAt < 0 || isFinal ? Number.NaN : table.number(stepAt);
    const stride = step - this.#step;
    const wasOver = this.#isOver;
    [this.#step, this.#isOver] = [step, isFinal];
    if (episodeAt < 0) return stride <= 0 || this.#skips(stride);

    const id = table.id(episodeAt);
    if (id === this.#episode && wasOver)
      throw new InputError(
        `episode ${quote(id)} goes on after a row without an action and a reward. Fill that row in, or start a new episode after it.`,
      );
    if (id === this.#episode && !(stride <= 0)) return this.#skips(stride);
    if (this.#seen.has(id))
      throw new InputError(
        `the rows of episode ${quote(id)} are out of order. Sort them by episode, and then by step.`,
      );
    this.#seen.add(id);
    this.#episode = id;
    return true;
  }

  #skips(stride: number): boolean {
    if (stride < this.#stride) this.#stride = stride;
    const skips = stride > GAP * this.#stride;
    if (skips) this.gaps++;
    return skips;
  }
}
