import type { Attack, AttackOptions, NeuralPolicy, Norm } from "@ballast-rl/agents";
import { budgetedApgdAttack, budgetedPgdAttack } from "@ballast-rl/certification/camp";
import { type Env, InputError, type Random } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import {
  actionDiffAttack,
  criticAttack,
  fgsmAttack,
  madAttack,
  minQAttack,
  pgdAttack,
  randomAttack,
} from "@ballast-rl/marl-adversarial";
import {
  learnedAttack,
  robustSarsaAttack,
  snoopingAttack,
} from "@ballast-rl/marl-adversarial/atla";
import {
  calibratedAttack,
  type Direction,
  directedAttack,
} from "@ballast-rl/marl-adversarial/reward-preserving";

/** What an attack that trains is given. */
export interface Target {
  readonly policy: NeuralPolicy;
  readonly envs: readonly Env[];
  readonly random: Random;
}

export interface AttackEntry {
  readonly description: string;
  /** The first is the default. */
  readonly norms: readonly Norm[];
  readonly per: Attack["per"];
  /** Whether it must first study the policy in the environment. */
  readonly trains: boolean;
  /** @param options - The library's, with the user's among them. */
  create(options: AttackOptions, target: Target): Attack | Promise<Attack>;
}

const entry = (
  description: string,
  create: AttackEntry["create"],
  differences: Partial<AttackEntry> = {},
): AttackEntry => ({
  description,
  norms: ["linf", "l2"],
  per: "step",
  trains: false,
  create,
  ...differences,
});
const directed = (description: string, direction: Direction): AttackEntry =>
  entry(description, (options) => directedAttack({ direction, ...options }), { norms: ["l2"] });
const BUDGETED = { norms: ["l2"], per: "episode" } as const;
const TRAINS = { trains: true };

export const ATTACKS: Readonly<Record<string, AttackEntry>> = {
  random: entry("A uniform draw from the ball", randomAttack),
  fgsm: entry("One gradient step away from the policy's action", fgsmAttack),
  pgd: entry("Ten projected gradient steps away from the policy's action", pgdAttack),
  critic: entry("Lowers the value that the policy's own critic sees", criticAttack),
  mad: entry("Raises the KL divergence from the policy's own distribution", madAttack),
  "action-diff": entry(
    "Of 50 random shifts, the one that changes the policy most",
    actionDiffAttack,
  ),
  "min-q": entry("Of 50 random shifts, the one whose action the critic values least", minQAttack),
  rua: directed("A random direction, at the full length", "rua"),
  "fgm-c": directed("A direction that moves a continuous action", "fgm-c"),
  "fgm-qac": directed("The direction that lowers a continuous action's value fastest", "fgm-qac"),
  "budgeted-pgd": entry(
    "Spends one budget over an episode on the worst discrete actions",
    budgetedPgdAttack,
    BUDGETED,
  ),
  "budgeted-apgd": entry(
    "As budgeted-pgd, with momentum and a step that adapts",
    budgetedApgdAttack,
    BUDGETED,
  ),
  "robust-sarsa": entry(
    "Fits a smooth critic to the policy, and lowers that",
    (options, { policy, envs, random }) => robustSarsaAttack(policy, envs, { ...options, random }),
    TRAINS,
  ),
  snooping: entry(
    "Clones the policy by watching it, and runs mad on the clone",
    (options, { policy, envs, random }) => snoopingAttack(policy, envs, { ...options, random }),
    TRAINS,
  ),
  learned: entry(
    "An adversary that PPO trains against the policy",
    (options, { policy, envs, random }) => learnedAttack(policy, envs[0], { ...options, random }),
    TRAINS,
  ),
  "reward-preserving": entry(
    "Learns the largest shift that leaves a share alpha of the policy's value",
    ({ epsilon, ...options }, { policy, envs, random }) =>
      calibratedAttack(policy, envs[0], { radius: epsilon, overshoot: 1, ...options, random }),
    { ...TRAINS, norms: ["l2"] },
  ),
};

export function createAttack(
  name: string,
  { norm, ...options }: AttackOptions,
  target: Target,
): Attack | Promise<Attack> {
  if (!Object.hasOwn(ATTACKS, name))
    throw new InputError(
      `There is no attack ${quote(name)}. The attacks are: ${Object.keys(ATTACKS).join(", ")}.`,
    );
  const { norms, create } = ATTACKS[name];
  if (norm && !norms.includes(norm))
    throw new InputError(`The ${name} attack's norm is ${norms[0]}, not ${norm}.`);
  return create(norms.length > 1 ? { ...options, norm } : options, target);
}
