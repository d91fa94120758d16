import {
  differenceSection,
  distributionSection,
  type RiskComparison,
} from "@ballast-rl/risk-measures/objective";
import type { Content } from "../blocks/index.js";
import { modelSections } from "../training/model-sections.js";

/** A risk-averse policy, called `name`, beside the risk-neutral one. */
export function riskSections(comparison: RiskComparison, name: string): Content {
  return modelSections([distributionSection(comparison, name), ...differenceSection(comparison)]);
}
