export * from "./comparison.js";
export { type RiskObjective, type RiskSolution, riskObjective } from "./objective.js";
export { differenceSection, distributionSection } from "./sections.js";
