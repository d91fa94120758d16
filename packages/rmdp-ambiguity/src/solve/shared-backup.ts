import type { Mdp } from "@ballast-rl/core-mdp";
import type { BackupSetting, Sense } from "@ballast-rl/core-mdp/bellman";
import type { Adversary } from "../ambiguity-set.js";
import { sharesBudget } from "../nature/curves.js";
import { sharesDivergence } from "../nature/divergence.js";
import { DivergenceBackup } from "./divergence-backup.js";
import type { RobustBackup } from "./robust-backup.js";
import { SBackup } from "./s-backup.js";

/** The s-rectangular operator that suits an adversary, if its actions share a budget. */
export function sharedBackup(
  mdp: Mdp,
  setting: BackupSetting,
  adversary: Adversary,
  nature: Sense,
): RobustBackup | undefined {
  if (sharesDivergence(adversary)) return new DivergenceBackup(mdp, setting, adversary, nature);
  return sharesBudget(adversary) ? new SBackup(mdp, setting, adversary, nature) : undefined;
}
