import { type Box, type Env, InputError } from "@ballast-rl/core-mdp";

export function requireVectors(method: string, env: Env): asserts env is Env<Box> {
  if (env.observationSpace.kind === "box") return;
  throw new InputError(`${method} needs observations that are vectors, and these are discrete.`);
}
