import { restingAction } from "./actuators.js";
import { isAvailable } from "./availability.js";
import type { Env } from "./env.js";
import { DELAY, type Level, levelOf } from "./level.js";
import { requireAction } from "./require-action.js";
import { isContinuous, type Member, type Space } from "./spaces.js";
import { wrapped } from "./wrapped.js";

/**
 * Applies each action some steps after it was chosen. Until the first arrives, continuous actions
 * are 0, or the bound nearest to it, and a choice is the episode's first. An action that is masked
 * when it arrives gives way to the next that is not.
 */
export function actionDelay<Observations extends Space, Actions extends Space>(
  env: Env<Observations, Actions>,
  steps: Level,
): Env<Observations, Actions> {
  const space: Space = env.actionSpace;
  const level = levelOf("An action delay", DELAY, steps, env.random);
  const line = new DelayLine(space, level.most);
  const resting = isContinuous(space) ? restingAction(space) : undefined;
  return {
    ...wrapped(env, line.memory),
    reset() {
      const first = env.reset();
      line.start(level.draw());
      if (resting) line.push(resting);
      return first;
    },
    step(action) {
      requireAction(space, action);
      line.push(action);
      const mask = env.actionMask?.();
      let age = line.delay;
      while (age > 0 && mask && !isAvailable(space, line.at(age), mask)) age--;
      return env.step(line.at(age) as Member<Actions>);
    },
  };
}

/** Shows each observation some steps late, and the first until then. Rewards and masks are not delayed. */
export function observationDelay<Observations extends Space, Actions extends Space>(
  env: Env<Observations, Actions>,
  steps: Level,
): Env<Observations, Actions> {
  const level = levelOf("An observation delay", DELAY, steps, env.random);
  const line = new DelayLine(env.observationSpace, level.most);
  return {
    ...wrapped(env, line.memory),
    reset() {
      const first = env.reset();
      line.start(level.draw());
      line.push(first);
      return first;
    },
    step(action) {
      const step = env.step(action);
      line.push(step.observation);
      return { ...step, observation: line.at(line.delay) as Member<Observations> };
    },
  };
}

/** The latest members of a space. An episode's first stands for all that came before it. */
class DelayLine {
  /** The episode's delay, whether it has a member yet, and then the members, newest first. */
  readonly memory: Float64Array;
  readonly #members: Float64Array;
  readonly #width: number;
  readonly #isDiscrete: boolean;

  constructor(space: Space, longest: number) {
    this.#isDiscrete = space.kind === "discrete";
    this.#width = space.kind === "box" ? space.low.length : 1;
    this.memory = new Float64Array(2 + (longest + 1) * this.#width);
    this.#members = this.memory.subarray(2);
  }

  get delay(): number {
    return this.memory[0];
  }

  start(delay: number): void {
    this.memory.set([delay, 0]);
  }

  push(member: Member<Space>): void {
    const row = typeof member === "number" ? [member] : member;
    const filled = this.memory[1] ? this.#width : this.#members.length;
    this.#members.copyWithin(this.#width, 0);
    for (let start = 0; start < filled; start += this.#width) this.#members.set(row, start);
    this.memory[1] = 1;
  }

  at(age: number): Member<Space> {
    const start = age * this.#width;
    return this.#isDiscrete
      ? this.#members[start]
      : this.#members.slice(start, start + this.#width);
  }
}
