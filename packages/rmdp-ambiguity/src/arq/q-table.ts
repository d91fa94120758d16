import {
  availableActions,
  type Discrete,
  type Env,
  QTable,
  type Random,
  type Step,
} from "@ballast-rl/core-mdp";

/**
 * A Q table for ε-greedy episodes, whose `known` actions are those that a state was seen to have.
 *
 * A step leads to an *arrival*: the state's index, plus `stateCount` if the episode ended there.
 * Those upper entries of `values` stay 0, so each successor in a target is masked on its own.
 */
export class EpisodicQTable extends QTable {
  readonly #env: Env<Discrete, Discrete>;

  constructor(env: Env<Discrete, Discrete>) {
    super(env.observationSpace.size, env.actionSpace.size, 2 * env.observationSpace.size);
    this.#env = env;
  }

  arrivalOf({ observation, terminated }: Step<number>): number {
    return terminated ? this.stateCount + observation : observation;
  }

  /** Notes the actions of the state that the environment is in, and returns whether it has any. */
  enter(state: number): boolean {
    const mask = availableActions(this.#env);
    this.known.set(mask, state * this.actionCount);
    return mask.includes(1);
  }

  moveTowards(state: number, action: number, target: number, stepSize: number): void {
    this.add(state, action, stepSize * (target - this.q[state * this.actionCount + action]));
  }

  /** Any action with probability `exploration`, and otherwise any of the best. */
  choose(state: number, exploration: number, random: Random): number {
    const first = state * this.actionCount;
    const least = random.uniform() < exploration ? -Infinity : this.values[state];
    let chosen = -1;
    for (let action = 0, candidates = 0; action < this.actionCount; action++) {
      if (!this.known[first + action] || this.q[first + action] < least) continue;
      if (random.integer(++candidates) === 0) chosen = action;
    }
    return chosen;
  }
}
