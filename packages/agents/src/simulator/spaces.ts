import { type Box, choicesOf, type Env, InputError, type Space } from "@ballast-rl/core-mdp";
import { counted } from "@ballast-rl/core-mdp/format";
import type { Spaces } from "../policy/spec.js";

/** "observations of 4 numbers, 2 actions". */
export function describeSpaces({ observationSpace, actionSpace }: Spaces): string {
  const words = (space: Space, noun: string): string =>
    space.kind === "box"
      ? `${noun} of ${counted(space.low.length, "number")}`
      : `${space.size} ${noun}`;
  const actions =
    actionSpace.kind === "box" && actionSpace.integer
      ? `${choicesOf(actionSpace)?.join(" × ")} actions`
      : words(actionSpace, "actions");
  return `${words(observationSpace, "observations")}, ${actions}`;
}

/** Refuses discrete observations. `method` names what needs vectors, as the start of a sentence. */
export function requireVectors(method: string, env: Env): asserts env is Env<Box> {
  if (env.observationSpace.kind === "box") return;
  throw new InputError(`${method} needs observations that are vectors, and these are discrete.`);
}
