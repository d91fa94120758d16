export {
  type BudgetedAttackOptions,
  budgetedApgdAttack,
  budgetedApgdDefinition,
  budgetedPgdAttack,
  budgetedPgdDefinition,
} from "./budgeted-attack.js";
export { camp } from "./camp.js";
export { type CampLosses, campLosses } from "./losses.js";
export type { CampOptions, SmoothedDqnOptions } from "./options.js";
export { gaussianDqn, noisyDqn } from "./smoothed-dqn.js";
