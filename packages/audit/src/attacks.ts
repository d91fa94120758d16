import type { Attack, AttackDefinition, AttackOptions, AttackTarget } from "@ballast-rl/agents";
import { budgetedApgdDefinition, budgetedPgdDefinition } from "@ballast-rl/certification/camp";
import { InputError } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import { paadDefinition, standardDefinitions } from "@ballast-rl/marl-adversarial";
import {
  learnedDefinition,
  robustSarsaDefinition,
  snoopingDefinition,
} from "@ballast-rl/marl-adversarial/atla";
import {
  calibratedDefinition,
  directedDefinitions,
} from "@ballast-rl/marl-adversarial/reward-preserving";

/** Every attack on one agent's observations. An audit runs them in this order. */
export const builtInAttacks: readonly AttackDefinition[] = [
  ...standardDefinitions,
  ...directedDefinitions,
  budgetedPgdDefinition,
  budgetedApgdDefinition,
  robustSarsaDefinition,
  snoopingDefinition,
  learnedDefinition,
  paadDefinition,
  calibratedDefinition,
];

/** The built-in attacks, and then the user's own. */
export function attacksWith(own: readonly Attack[] = []): AttackDefinition[] {
  const all = [...builtInAttacks];
  for (const attack of own) {
    const { name, norm, per } = attack;
    if (all.some((other) => other.name === name))
      throw new InputError(
        `There is already an attack named ${quote(name)}. Give yours another name.`,
      );
    const create = (size: AttackOptions): Attack => ({ ...attack, ...size });
    all.push({ name, description: name, norms: [norm], per, options: {}, create });
  }
  return all;
}

export function attackNamed(name: string, among = builtInAttacks): AttackDefinition {
  const found = among.find((attack) => attack.name === name);
  if (found) return found;
  const names = among.map((attack) => attack.name).join(", ");
  throw new InputError(`There is no attack ${quote(name)}. The attacks are: ${names}.`);
}

export function createAttack(
  { name, norms, create }: AttackDefinition,
  { norm, ...options }: AttackOptions,
  target: AttackTarget,
): Attack | Promise<Attack> {
  if (norm && !norms.includes(norm))
    throw new InputError(`The ${name} attack's norm is ${norms[0]}, not ${norm}.`);
  return create(norms.length > 1 ? { ...options, norm } : options, target);
}
