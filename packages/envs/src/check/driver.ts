import {
  choicesOf,
  type Env,
  isFiniteVector,
  type Member,
  Random,
  type Space,
  sampleSpace,
  spaceContains,
} from "@ballast-rl/core-mdp";
import { describeValue } from "@ballast-rl/core-mdp/format";
import { isArrayLike } from "@ballast-rl/core-mdp/options";
import { isObject, notOneHot } from "./spaces.js";
import { describeThrown } from "./thrown.js";

/** A breach of the contract, after which the check that met it cannot go on. */
export class Violation extends Error {}

const STEP_SHAPE = "{ observation, reward, terminated, truncated }";

/** Calls the user's code, and blames it by name for what it throws. */
export function attempt<Result>(what: string, call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    throw new Violation(`${what} threw ${describeThrown(error)}`, { cause: error });
  }
}

/** Plays an environment with random actions, and checks all that comes back. */
export class Driver {
  readonly env: Env;
  /** The first observation that lay outside its space. */
  stray: string | undefined;
  /** The most steps that a finished episode took. */
  longestEpisode = 0;
  /** Whether the next move is a reset. */
  ended = true;
  #actions = new Random(0);
  #elapsed = 0;
  /** Unknown for an episode that was joined midway. */
  #earned: number | undefined;
  #latest: { observation: unknown; text: string } | undefined;

  constructor(env: Env) {
    this.env = env;
  }

  /** Treats the present as the middle of an episode, and starts the actions afresh. */
  rejoin(): void {
    this.#actions = new Random(1);
    this.#earned = undefined;
    this.#latest = undefined;
    this.ended = false;
  }

  /** Steps, or resets if the episode is over. Equal outcomes give equal text. */
  move(): string {
    return this.ended ? this.#reset() : this.#step();
  }

  #reset(): string {
    const result: unknown = attempt("reset()", () => this.env.reset());
    refusePromise("reset()", result);
    const paired =
      Array.isArray(result) &&
      result.length === 2 &&
      isObject(result[1]) &&
      !isArrayLike(result[1]);
    if (paired || (isObject(result) && "observation" in result)) {
      throw new Violation(
        `reset() must return the observation alone, without Python's info or an object around it, not ${describeValue(result)}.`,
      );
    }
    this.ended = false;
    this.#elapsed = 0;
    this.#earned = 0;
    return this.#observe("reset()", result);
  }

  #step(): string {
    const action = this.#choose();
    const call = `step(${describeValue(action)})`;
    const step: unknown = attempt(call, () => this.env.step(action));
    refusePromise("step()", step);
    if (Array.isArray(step)) {
      throw new Violation(`step() must return the object ${STEP_SHAPE}, not a tuple as in Python.`);
    }
    if (!isObject(step)) {
      throw new Violation(`step() must return ${STEP_SHAPE}, not ${describeValue(step)}.`);
    }
    const { reward, terminated, truncated, cost } = step;
    if (typeof terminated !== "boolean" || typeof truncated !== "boolean") {
      const flag = typeof terminated === "boolean" ? "truncated" : "terminated";
      throw new Violation(
        "done" in step
          ? "step() returns done. Return terminated (the task is over) and truncated (time ran out) instead, as true or false."
          : `${call} must give true or false for ${flag}, not ${describeValue(step[flag])}.`,
      );
    }
    if (typeof reward !== "number" || !Number.isFinite(reward)) {
      throw new Violation(`${call} must give a finite reward, not ${describeValue(reward)}.`);
    }
    if (cost !== undefined && !Number.isFinite(cost)) {
      throw new Violation(`${call} must give a finite cost or none, not ${describeValue(cost)}.`);
    }
    const seen = this.#observe(call, step.observation);
    this.#elapsed++;
    if (this.#earned !== undefined) this.#earned += reward;
    if (terminated || truncated) this.#finish();
    return `${seen} ${reward} ${terminated} ${truncated} ${cost}`;
  }

  #choose(): Member<Space> {
    const { env } = this;
    const space = env.actionSpace;
    if (!env.actionMask) return sampleSpace(space, this.#actions);
    const counts = choicesOf(space) ?? [];
    const size = counts.reduce((sum, count) => sum + count, 0);
    const mask: unknown = attempt("actionMask()", () => env.actionMask?.());
    if (!(mask instanceof Uint8Array) || mask.length !== size || mask.some((flag) => flag > 1)) {
      throw new Violation(
        `actionMask() must return a Uint8Array of ${size} zeros and ones, not ${describeValue(mask)}.`,
      );
    }
    let end = 0;
    const chosen = Float64Array.from(counts, (count) => {
      end += count;
      const own = mask.subarray(end - count, end);
      if (own.includes(1)) return this.#actions.categorical(own);
      throw new Violation("actionMask() allows no action, although the episode has not ended.");
    });
    return space.kind === "discrete" ? chosen[0] : chosen;
  }

  #observe(call: string, observation: unknown): string {
    const space = this.env.observationSpace;
    const inside = spaceContains(space, observation);
    if (space.kind === "discrete" ? !inside : !isFiniteVector(observation, space.low.length)) {
      const wanted =
        space.kind === "discrete"
          ? `a whole number from 0 to ${space.size - 1}`
          : `an array of finite numbers, of length ${space.low.length}`;
      throw new Violation(
        `${call} gave the observation ${describeValue(observation)}, but observationSpace calls for ${wanted}.`,
      );
    }
    const faulty =
      space.kind === "box" &&
      space.parts &&
      notOneHot(space.parts, Array.from(observation as ArrayLike<number>));
    if (faulty) {
      throw new Violation(
        `${call} gave the observation ${describeValue(observation)}, but ${faulty.name} has categories, so each of its choices must be one-hot.`,
      );
    }
    if (!inside) this.stray ??= describeValue(observation);
    if (this.#latest && String(this.#latest.observation) !== this.#latest.text) {
      throw new Violation(
        "An observation changed after it was returned. Learners keep observations, so return a new array each time.",
      );
    }
    this.#latest = { observation, text: String(observation) };
    return this.#latest.text;
  }

  #finish(): void {
    this.ended = true;
    this.longestEpisode = Math.max(this.longestEpisode, this.#elapsed);
    if (!this.env.returnRange || this.#earned === undefined) return;
    const [low, high] = this.env.returnRange;
    const rounding = 1e-9 * Math.max(Math.abs(low), Math.abs(high));
    if (this.#earned >= low - rounding && this.#earned <= high + rounding) return;
    throw new Violation(
      `An episode returned ${this.#earned}, outside returnRange [${low}, ${high}]. Certificates rely on that range: widen it or leave it out.`,
    );
  }
}

function refusePromise(call: string, result: unknown): void {
  if (!(result instanceof Promise)) return;
  // Were it to reject unheard, it would end the process before this message is read.
  result.catch(() => {});
  throw new Violation(`${call} returned a promise. It must be synchronous: remove async.`);
}
