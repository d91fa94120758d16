import type { Discrete, Env, Random, Step } from "@ballast-rl/core-mdp";
import { availableActions } from "@ballast-rl/core-mdp";

/**
 * Action values, and the best of them in each state.
 *
 * A step leads to an *arrival*: the state's index, plus `stateCount` if the episode ended there.
 * Those upper entries of `values` stay 0, so each successor in a target is masked on its own.
 */
export class QTable {
  readonly stateCount: number;
  readonly actionCount: number;
  readonly q: Float64Array;
  /** 1 for each action that a state was seen to have. */
  readonly available: Float64Array;
  /** By arrival. */
  readonly values: Float64Array;
  readonly #env: Env<Discrete, Discrete>;

  constructor(env: Env<Discrete, Discrete>) {
    this.#env = env;
    this.stateCount = env.observationSpace.size;
    this.actionCount = env.actionSpace.size;
    this.q = new Float64Array(this.stateCount * this.actionCount);
    this.available = new Float64Array(this.q.length);
    this.values = new Float64Array(2 * this.stateCount);
  }

  arrivalOf({ observation, terminated }: Step<number>): number {
    return terminated ? this.stateCount + observation : observation;
  }

  /** Notes the actions of the state that the environment is in, and returns whether it has any. */
  enter(state: number): boolean {
    const mask = availableActions(this.#env);
    this.available.set(mask, state * this.actionCount);
    return mask.includes(1);
  }

  moveTowards(state: number, action: number, target: number, stepSize: number): void {
    const first = state * this.actionCount;
    this.q[first + action] += stepSize * (target - this.q[first + action]);
    this.values[state] = this.q[first + this.best(state)];
  }

  /** The first best action, or −1 in a state never entered. */
  best(state: number): number {
    const { q, available, actionCount } = this;
    const first = state * actionCount;
    let best = -1;
    for (let action = 0; action < actionCount; action++)
      if (available[first + action] && (best < 0 || q[first + action] > q[first + best]))
        best = action;
    return best;
  }

  /** Any action with chance `exploration`, and otherwise any of the best. */
  choose(state: number, exploration: number, random: Random): number {
    const first = state * this.actionCount;
    const least = random.uniform() < exploration ? -Infinity : this.values[state];
    let chosen = -1;
    for (let action = 0, candidates = 0; action < this.actionCount; action++) {
      if (!this.available[first + action] || this.q[first + action] < least) continue;
      if (random.integer(++candidates) === 0) chosen = action;
    }
    return chosen;
  }

  greedyChoices(): Float64Array {
    const choices = new Float64Array(this.q.length);
    for (let state = 0; state < this.stateCount; state++) {
      const action = this.best(state);
      if (action >= 0) choices[state * this.actionCount + action] = 1;
    }
    return choices;
  }
}
