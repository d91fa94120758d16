import { type Fact, formatBound, formatNumber } from "@ballast-rl/core-mdp/format";
import { differenceSection, distributionSection } from "@ballast-rl/risk-measures/objective";
import type { RiskResult } from "@ballast-rl/rmdp-ambiguity/solve";
import { keyFigures, paragraph, warning } from "../blocks/index.js";
import { modelSections } from "../training/model-sections.js";
import type { PageParts } from "./page.js";
import { divergenceOf, shortfallOf, staticCvarOf, totalOf } from "./wording.js";

export function riskParts(result: RiskResult, subject: string): PageParts {
  const { options, measure } = result.problem;
  const comparison = result.compare();
  const { own, neutral } = comparison;
  const name = options.policy ? "Given policy" : "Risk-averse policy";
  const bound = result.errorBound < Infinity ? formatBound(result.errorBound) : undefined;
  const figures: Fact[] = [[measure, formatNumber(result.return)]];
  if (neutral) {
    const mean = `Mean ${totalOf(result)}, against its ${formatNumber(neutral.mean)}`;
    figures.push(["The same, for the risk-neutral policy", formatNumber(neutral.risk)]);
    figures.push([mean, formatNumber(own.mean)]);
  }
  const whole = staticCvarOf(result);
  const trouble = result.converged ? divergenceOf(result) : shortfallOf(result);
  const proved = bound
    ? `The headline figure is within ${bound} of the true one, if the model is exact.`
    : "Nothing: the values are an estimate.";
  return {
    title: `${name} for ${subject}`,
    body: [
      trouble && warning(trouble),
      keyFigures([...figures, ["Proved bound on the error", bound ?? "None"]]),
      whole && paragraph(`Nested CVaR takes the worst outcomes anew at every step. ${whole}`),
      modelSections([distributionSection(comparison, name), ...differenceSection(comparison)]),
    ],
    claims: [
      ["Values", valuesOf(result)],
      ["Proved", proved],
    ],
  };
}

function valuesOf(result: RiskResult): string {
  if (result.nested)
    return `The headline figure is their mean at the start. It is not the measure of the whole ${totalOf(result)}.`;
  const each =
    result.risk === "evar"
      ? "The policy's EVaR from each state is no worse than its value."
      : "Each is the ERM from that state.";
  return `${each} The headline figure counts the draw of the first state as a risk too.`;
}
