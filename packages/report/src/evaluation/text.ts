import type { EvaluationResult, TeamEvaluationResult } from "@ballast-rl/audit";
import type { Stresses } from "@ballast-rl/core-mdp";
import { counted, type Fact } from "@ballast-rl/core-mdp/format";
import { scoreFigures } from "@ballast-rl/core-mdp/statistics";
import { settingFacts, type TextBlocks, threatInWords, unitsInWords } from "./setting.js";
import { boundInWords, DISTURBANCES, listed } from "./stresses.js";

export function evaluationFacts(
  result: EvaluationResult | TeamEvaluationResult,
  subject?: string,
): Fact[] {
  const facts = settingFacts(result, subject);
  if (result.kind === "team-evaluation") {
    const { name, epsilon, options } = result.attack ?? {};
    const given = Object.entries({ ...(epsilon !== undefined && { epsilon }), ...options });
    if (name) facts.push(["Attack", [name, ...given.map((pair) => pair.join(" = "))].join(", ")]);
    return facts;
  }
  const { attack, sigma } = result;
  if (attack)
    facts.push(["Attack", `${attack.name}, within ${attack.epsilon} in ${threatInWords(attack)}`]);
  if (attack?.pushEvery)
    facts.push(["It moves", `The true state, every ${counted(attack.pushEvery, "step")}`]);
  if (sigma !== undefined) facts.push(["Noise", `A deviation of ${sigma} on each observation`]);
  if (result.units) facts.push(["Sizes are in", unitsInWords(result)]);
  const stresses = Object.values(DISTURBANCES).flatMap(({ option, amount }) => {
    const size = option !== "sigma" && result[option as keyof Stresses];
    return size ? [amount(size)] : [];
  });
  if (stresses.length > 0) facts.push(["Under", listed(stresses)]);
  return facts;
}

export function evaluationText(result: EvaluationResult | TeamEvaluationResult): TextBlocks {
  const bound = guaranteeOf(result);
  return [evaluationFacts(result), scoreFigures(result), ...(bound ? [[[bound]]] : [])];
}

export function guaranteeOf(result: EvaluationResult | TeamEvaluationResult): string | undefined {
  return result.kind === "evaluation" && result.guarantee
    ? `${boundInWords(result.guarantee)}.`
    : undefined;
}
