import { InputError } from "@ballast-rl/core-mdp";
import { is, type OptionsOf, option, required } from "@ballast-rl/core-mdp/options";
import { cvar } from "./measures/distortion.js";
import { erm, evar } from "./measures/entropic.js";
import type { RiskMeasure } from "./measures/measure.js";
import { valueAtRisk } from "./measures/value-at-risk.js";

export { returnCriterionOf } from "./criterion.js";
export { ENTROPIC_METHODS, MULTI_MODEL_METHODS } from "./planners.js";

/** Every risk measure that can be chosen by name, with the option that sets its strength. */
export const RISK_MEASURES = {
  erm: { label: "ERM", parameter: "beta", create: erm },
  evar: { label: "EVaR", parameter: "level", create: evar },
  cvar: { label: "CVaR", parameter: "level", create: cvar },
  var: { label: "VaR", parameter: "level", create: valueAtRisk },
} as const;

export type RiskName = keyof typeof RISK_MEASURES;
export const RISK_NAMES = Object.keys(RISK_MEASURES) as readonly RiskName[];

export const riskOptions = {
  risk: required(
    is.oneOf(RISK_NAMES),
    "Risk measure to optimise in place of the expectation: erm, evar, cvar or var.",
  ),
  beta: option(
    is.nonNegative,
    undefined,
    "Risk aversion β of the entropic risk measure (erm), in inverse units of reward. 0 is risk-neutral.",
  ),
  level: option(
    is.share,
    undefined,
    "Tail probability α of evar, var or either CVaR, such as 0.1. A smaller one is more risk-averse.",
  ),
  nested: option(
    is.boolean,
    undefined,
    "Whether to apply the risk measure at every step, and not once to the whole return. cvar and var are always nested, and static-cvar never is.",
  ),
  over: option(
    is.oneOf(["transitions", "models"]),
    undefined,
    "What a nested risk is taken over: transitions or models. Given several models, cvar and var default to models.",
  ),
};

/** A risk measure by name, and how it is applied. */
export type RiskChoice = OptionsOf<typeof riskOptions>;

/**
 * The risk measure of this name. It reads whichever of `beta` and `level` it takes.
 *
 * @example
 * namedRisk({ risk: "cvar", level: 0.1 });
 */
export function namedRisk(choice: RiskChoice): RiskMeasure {
  const { parameter, create } = RISK_MEASURES[choice.risk];
  const strength = choice[parameter];
  if (strength !== undefined) return create(strength);
  const example =
    parameter === "beta" ? "its aversion in inverse units of reward" : "a tail share such as 0.1";
  throw new InputError(`${choice.risk} needs --${parameter}, ${example}.`);
}
