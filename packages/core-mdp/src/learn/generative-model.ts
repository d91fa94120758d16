import type { Env, Settable, Step } from "../env/env.js";
import type { Discrete } from "../env/spaces.js";
import { InputError } from "../errors.js";
import { availableActions } from "./tabular.js";

/** Draws a next state for any state-action pair that its resets and draws have come across. */
export class GenerativeModel {
  /** 1 for each available action of the states found so far, by state and then action. */
  readonly open: Float64Array;
  /** What it must remember to resume. */
  readonly memory: Readonly<Record<string, Float64Array>>;

  readonly #env: Env<Discrete, Discrete>;
  readonly #physical: Settable<Float64Array>;
  readonly #width: number;
  readonly #places: Float64Array;
  readonly #found: Float64Array;

  constructor(env: Env<Discrete, Discrete>) {
    if (!env.state) {
      throw new InputError(
        "This way of learning comes back to each state again and again, so it needs an environment whose state can be set.",
      );
    }
    const stateCount = env.observationSpace.size;
    env.reset();
    this.#env = env;
    this.#physical = env.state;
    this.#width = env.state.get().length;
    this.#places = new Float64Array(stateCount * this.#width);
    this.#found = new Float64Array(stateCount);
    this.open = new Float64Array(stateCount * env.actionSpace.size);
    this.memory = { open: this.open, places: this.#places, found: this.#found };
  }

  reset(): number {
    const state = this.#env.reset();
    this.#note(state);
    return state;
  }

  /** The next available pair after this one, as state · actions + action, going round; −1 if there is none. */
  after(pair: number): number {
    const ahead = this.open.indexOf(1, pair + 1);
    return ahead < 0 ? this.open.indexOf(1) : ahead;
  }

  draw(state: number, action: number): Step<number> {
    this.#physical.set(this.#places.slice(state * this.#width, (state + 1) * this.#width));
    const step = this.#env.step(action);
    if (!step.terminated) this.#note(step.observation);
    // An environment need not step again once its episode is over.
    if (step.terminated || step.truncated) this.reset();
    return step;
  }

  #note(state: number): void {
    if (this.#found[state]) return;
    this.#found[state] = 1;
    this.#places.set(this.#physical.get(), state * this.#width);
    this.open.set(availableActions(this.#env), state * this.#env.actionSpace.size);
  }
}
