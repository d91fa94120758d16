import { type Env, Random } from "@ballast-rl/core-mdp";
import { describeValue } from "@ballast-rl/core-mdp/format";
import { is, type OptionsOf, option, parseOptions } from "@ballast-rl/core-mdp/options";
import type { EnvFactory } from "../definition.js";
import { attempt, Driver, Violation } from "./driver.js";
import { memberErrors, parameterErrors } from "./members.js";
import {
  checkAdjustable,
  checkRepeatable,
  checkReseedable,
  checkResumable,
  type Start,
} from "./replays.js";

/** What a check found, in sentences for the environment's author. */
export interface EnvReport {
  /** Breaches of the contract, which would stop a run or make its results wrong. */
  readonly errors: readonly string[];
  /** What is allowed, but is often a mistake or rules some methods out. */
  readonly warnings: readonly string[];
}

export const DEFAULT_STEPS = 2000;

const checkOptions = {
  steps: option(
    is.positiveWhole,
    DEFAULT_STEPS,
    "Random steps to play. The replays that follow take up to 8 times as many.",
  ),
};

export type CheckOptions = OptionsOf<typeof checkOptions>;

/** Replays outlast the longest episode by this much, so that a forgotten clock shows. */
const REPLAY_MARGIN = 50;

/**
 * Tests an environment against the contract of `Env`, with random actions on instances of its own,
 * which it closes. It can find only the faults that those actions reach.
 *
 * @example
 * const { errors, warnings } = checkEnv((random, parameters) => myEnv(random, parameters));
 */
export function checkEnv(factory: EnvFactory, options: CheckOptions = {}): EnvReport {
  const { steps } = parseOptions(checkOptions, options);
  const errors: string[] = [];
  const warnings: string[] = [];
  const open: Env[] = [];

  const start: Start = (seed, parameters = {}) => {
    const random = new Random(seed);
    const env = attempt("The factory", () => factory(random, parameters));
    if (typeof env?.close === "function") open.push(env);
    let faults = memberErrors(env, random);
    if (faults.length === 0) faults = attempt("parameters.get()", () => parameterErrors(env));
    if (faults.length === 0) return new Driver(env);
    errors.push(...faults.slice(0, -1));
    throw new Violation(faults.at(-1));
  };

  function passes(check: () => void): boolean {
    const known = errors.length;
    try {
      check();
    } catch (error) {
      errors.push(error instanceof Violation ? error.message : `The environment threw ${error}`);
    }
    for (const env of open.splice(0)) {
      try {
        env.close?.();
      } catch (error) {
        errors.push(`close() threw ${error}`);
      }
    }
    return errors.length === known;
  }

  let moves = 0;
  const runs = passes(() => {
    if (typeof factory !== "function") {
      throw new Violation(
        `Expected a factory, (random, parameters) => environment, not ${describeValue(factory)}.`,
      );
    }
    const driver = start(0);
    for (let step = 0; step <= steps; step++) driver.move();
    warnings.push(...warningsAfter(driver, steps));
    moves = Math.min(steps, driver.longestEpisode + REPLAY_MARGIN);
  });
  if (runs) {
    // A run that cannot be repeated cannot be resumed either, and one message is enough.
    for (const check of [checkRepeatable, checkReseedable, checkResumable])
      if (!passes(() => check(start, moves))) break;
    passes(() => checkAdjustable(start, moves));
  }
  return { errors: [...new Set(errors)], warnings };
}

function warningsAfter({ env, stray, longestEpisode }: Driver, steps: number): string[] {
  const { actionSpace, parameters, parameterRanges, state } = env;
  const unbounded =
    actionSpace.kind === "box" && ![...actionSpace.low, ...actionSpace.high].every(Number.isFinite);
  return [
    stray && `The observation ${stray} lies outside the bounds of observationSpace.`,
    longestEpisode === 0 &&
      `No episode ended in ${steps} random steps. Evaluation needs episodes that end: return truncated: true after some steps.`,
    unbounded &&
      "actionSpace has infinite bounds, so learners that scale their actions to it cannot be used.",
    !state &&
      "There is no state, so a run cannot resume mid-episode and methods that rewind the simulator cannot be used.",
    parameters &&
      !parameterRanges &&
      "There are parameters but no parameterRanges, so tests and randomisation must be given ranges.",
  ].filter((warning) => typeof warning === "string");
}
