export { returnCriterionOf } from "../criterion.js";
export {
  compareWithNeutral,
  type RiskComparison,
  type RiskProfile,
} from "./comparison.js";
export { type RiskObjective, type RiskSolution, riskObjective } from "./objective.js";
export { riskRun } from "./run.js";
export { differenceSection, distributionSection } from "./sections.js";
