import { InputError, type Mdp, type PolicyTable, type StationaryTable } from "@ballast-rl/core-mdp";
import {
  type Backup,
  type BackupSetting,
  pairProbabilities,
  requirePolicy,
  type Sense,
} from "@ballast-rl/core-mdp/bellman";
import { heldToPolicy, NominalBackup } from "@ballast-rl/core-mdp/internal";
import { type OptionsOf, option, pickOptions } from "@ballast-rl/core-mdp/options";
import { kernelAt } from "../solve/kernel.js";
import { ambiguitySet, robustOperator, robustOptions } from "../solve/robust.js";

export const gameOptions = {
  ambiguity: option(
    ambiguitySet,
    undefined,
    "The ambiguity set from which nature picks the transition probabilities. Without one, the model is taken as exact.",
  ),
  ...pickOptions(robustOptions, ["agent", "nature"]),
};
export type GameOptions = OptionsOf<typeof gameOptions>;

/** A model with its two players. If a policy is given, the agent is held to it. */
export class Game {
  readonly mdp: Mdp;
  readonly agent: Sense;
  readonly policy: StationaryTable | undefined;
  readonly operator: (setting: BackupSetting) => Backup;

  readonly #robust: ReturnType<typeof robustOperator> | undefined;

  constructor(mdp: Mdp, options: GameOptions, policy?: StationaryTable) {
    const { ambiguity } = options;
    this.mdp = mdp;
    this.agent = options.agent === "min" ? -1 : 1;
    this.policy = policy;
    this.#robust = ambiguity && robustOperator(mdp, { ...options, ambiguity });
    this.operator = this.#robust?.operator ?? ((setting) => new NominalBackup(mdp, setting));
  }

  /** The undiscounted Bellman operator. */
  backup(rewarded: boolean, policy = this.policy): Backup {
    const backup = this.operator({ discount: 1, rewarded, agent: this.agent });
    if (!policy) return backup;
    backup.policy.set(pairProbabilities(this.mdp, policy));
    return heldToPolicy(backup);
  }

  /** Nature's choices at some relative values, to which `greedy` is the agent's answer. */
  kernelAt(values: Float64Array, greedy: StationaryTable): Mdp {
    const { mdp, agent } = this;
    if (!this.#robust) return mdp;
    const { operator, nature } = this.#robust;
    const backup = operator({ discount: 1, rewarded: true, agent });
    backup.policy.set(pairProbabilities(mdp, greedy));
    // Nature on the agent's side must back the very actions that the agent takes.
    return kernelAt(mdp, backup, values, this.policy !== undefined || nature === agent);
  }
}

export function requireStationary(policy: PolicyTable): StationaryTable {
  requirePolicy(policy);
  if (policy.kind !== "by-step") return policy;
  throw new InputError("The average criterion takes a policy that does not change with time.");
}
