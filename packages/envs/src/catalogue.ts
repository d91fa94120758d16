import { InputError } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import { CLASSIC_ENVS } from "./classic/index.js";
import type { EnvDefinition, EnvFactory } from "./definition.js";
import { CONTINUOUS_LAKE } from "./lake/lake.js";
import { LIQUIDATION } from "./liquidation.js";
import { MUJOCO_ENVS } from "./mujoco/index.js";

/** Every built-in environment. */
export const builtInEnvs: readonly EnvDefinition[] = [
  ...CLASSIC_ENVS,
  CONTINUOUS_LAKE,
  LIQUIDATION,
  ...MUJOCO_ENVS,
];

/**
 * Loads a built-in environment's simulator.
 *
 * @example
 * const env = (await loadEnv("CartPole-v1"))(new Random(1), { gravity: 12 });
 */
export async function loadEnv(id: string): Promise<EnvFactory> {
  const definition = builtInEnvs.find((candidate) => candidate.id === id);
  if (definition) {
    const factory = await definition.load();
    const known = { id, returnRangeWithin: definition.returnRange };
    return (random, parameters) => Object.assign(factory(random, parameters), known);
  }
  const ids = builtInEnvs.map((candidate) => candidate.id).join(", ");
  throw new InputError(`There is no built-in environment ${quote(id)}. They are: ${ids}.`);
}
