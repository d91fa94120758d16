import type { AttackDefinition } from "@ballast-rl/agents";
import { attackOptions } from "@ballast-rl/agents/seams";
import { gradientAttackOptions } from "./ascent.js";
import { criticAttack, criticAttackOptions } from "./critic.js";
import { fgsmAttack, madAttack, pgdAttack, pgdOptions } from "./gradient.js";
import { randomAttack } from "./random.js";
import { actionDiffAttack, minQAttack, sampledAttackOptions } from "./sampled.js";

/** The attacks that need no training, and perturb each step in either norm. */
export const standardDefinitions: readonly AttackDefinition[] = [
  {
    name: "random",
    description: "A uniform draw from the ball",
    options: attackOptions,
    create: randomAttack,
  },
  {
    name: "fgsm",
    description: "One gradient step away from the policy's action",
    options: attackOptions,
    create: fgsmAttack,
  },
  {
    name: "pgd",
    description: "Ten projected gradient steps away from the policy's action",
    options: pgdOptions,
    create: pgdAttack,
  },
  {
    name: "critic",
    description: "Lowers the value that the policy's own critic sees",
    options: criticAttackOptions,
    create: criticAttack,
  },
  {
    name: "mad",
    description: "Raises the KL divergence from the policy's own distribution",
    options: gradientAttackOptions,
    create: madAttack,
  },
  {
    name: "action-diff",
    description: "Of 50 random shifts, the one that changes the policy most",
    options: sampledAttackOptions,
    create: actionDiffAttack,
  },
  {
    name: "min-q",
    description: "Of 50 random shifts, the one whose action the critic values least",
    options: sampledAttackOptions,
    create: minQAttack,
  },
].map((attack) => ({ ...attack, norms: ["linf", "l2"], per: "step" }));
