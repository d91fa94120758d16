/** The parameters that a call varies. */
import type { Simulator } from "@ballast-rl/agents";
import { type Env, type ParameterRanges, Random, randomParameters } from "@ballast-rl/core-mdp";

/** What one agent's simulator and a team's both have of parameters. */
export interface Adjustable extends Pick<Simulator, "param" | "parameterRanges"> {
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
    return { ...simulator, param, parameterRanges: vary };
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
