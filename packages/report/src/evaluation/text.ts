import type { EvaluationResult, TeamEvaluationResult } from "@ballast-rl/audit";
import { counted, type Fact, formatShare } from "@ballast-rl/core-mdp/format";
import { scoreFigures } from "@ballast-rl/core-mdp/statistics";
import { settingFacts, type TextBlocks, threatInWords, unitsInWords } from "./setting.js";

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
  const { attack, sigma, actionNoise, randomActions } = result;
  if (attack)
    facts.push(["Attack", `${attack.name}, within ${attack.epsilon} in ${threatInWords(attack)}`]);
  if (attack?.pushEvery)
    facts.push(["It moves", `The true state, every ${counted(attack.pushEvery, "step")}`]);
  if (sigma !== undefined) facts.push(["Noise", `A deviation of ${sigma} on each observation`]);
  if (result.units) facts.push(["Sizes are in", unitsInWords(result)]);
  if (actionNoise)
    facts.push(["Action noise", `A deviation of ${formatShare(actionNoise / 2)} of the range`]);
  if (randomActions) facts.push(["Random actions", `${formatShare(randomActions)} of the time`]);
  return facts;
}

export function evaluationText(result: EvaluationResult | TeamEvaluationResult): TextBlocks {
  return [evaluationFacts(result), scoreFigures(result)];
}
