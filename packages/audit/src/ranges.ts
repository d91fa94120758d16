/** The parameters that a call varies. */
import type { Simulator } from "@ballast-rl/agents";
import {
  type Env,
  type ParameterRanges,
  type ParameterValues,
  Random,
  randomParameters,
} from "@ballast-rl/core-mdp";
import { between } from "./stress/search.js";

/** What one agent's simulator and a team's both have of parameters. */
export interface Adjustable extends Pick<Simulator, "param" | "parameterRanges"> {
  /** The varied parameters that take only whole numbers. */
  readonly whole?: readonly string[];
  makeEnv(random: Random): Pick<Env, "parameters" | "close">;
}

/** The simulator with these ranges in the place of its own, and their nominal values in its `param`. */
export function withRanges<World extends Adjustable>(
  simulator: World,
  vary: ParameterRanges,
): World {
  const env = simulator.makeEnv(new Random(0));
  try {
    // It refuses an unknown name, and an end that the physics cannot take.
    randomParameters(env as Env, vary);
    const param = { ...simulator.param, ...env.parameters?.get(Object.keys(vary)) };
    const whole = Object.keys(vary).filter((name) => env.parameters?.isWhole?.(name));
    return { ...simulator, param, parameterRanges: vary, whole };
  } finally {
    env.close?.();
  }
}

/** Those of a simulator's ranges that there is something to test in. */
export function rangesOf({ param, parameterRanges = {} }: Adjustable): ParameterRanges {
  return Object.fromEntries(
    Object.entries(parameterRanges).filter(
      ([name, [low, high]]) =>
        typeof param?.[name] === "number" && (low < high || low !== param[name]),
    ),
  );
}

/** The setting that lies these shares of the way along the ranges. Whole numbers get equal parts of theirs. */
export function settingAt(
  ranges: ParameterRanges,
  shares: readonly number[],
  { whole = [] }: Pick<Adjustable, "whole">,
  place = between,
): ParameterValues {
  return Object.fromEntries(
    Object.entries(ranges).map(([name, [low, high]], i) => [
      name,
      whole.includes(name)
        ? Math.min(high, low + Math.floor(shares[i] * (high - low + 1)))
        : place(low, high, shares[i]),
    ]),
  );
}
