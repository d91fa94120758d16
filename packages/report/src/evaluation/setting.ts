/** Wording that an evaluation, an audit and a certificate share. */
import type { Threat } from "@ballast-rl/agents";
import type { PlayedPolicy, PlayedSetting, ShiftUnits } from "@ballast-rl/audit";
import { counted, type Fact } from "@ballast-rl/core-mdp/format";
import { rangesInWords } from "./stresses.js";

/** Text for a terminal: blocks of rows, whose cells are padded into columns. */
export type TextBlocks = readonly (readonly (readonly string[])[])[];

/** @param subject - The environment's name, if that is not the result's. */
export function settingFacts(result: PlayedSetting, subject = result.env): Fact[] {
  const { horizon, seed, vary, details } = result;
  const changes = Object.entries(details.changes).map(([name, value]) => `, ${name} = ${value}`);
  if (horizon) changes.push(`, cut after ${counted(horizon, "step")}`);
  return [
    ...details.policies.map(policyFact),
    ["Environment", `${subject ?? "Your own"}${changes.join("")}, from seed ${seed}`],
    ...(vary ? [["Varied", rangesInWords(vary)] as const] : []),
  ];
}

function policyFact({ policy, normalizer, randomized, policyNoise }: PlayedPolicy): Fact {
  const parts = [
    policy,
    normalizer && `normalised by ${normalizer}`,
    randomized ? "sampling its actions" : "without exploration",
    policyNoise && `adding its own noise of ${policyNoise.sigma}`,
  ];
  return ["Policy", parts.filter(Boolean).join(", ")];
}

/** "pole.onnx in CartPole-v1". */
export function settingTitle({ policy, env, details }: PlayedSetting, subject = env): string {
  const lastPart = (path: string): string | undefined => path.split(/[/\\]/).filter(Boolean).pop();
  const { length } = details.policies;
  return `${length > 1 ? `${length} policies` : lastPart(policy)} in ${lastPart(subject ?? "your environment")}`;
}

/** Follows "in". It is empty if the result has no units. */
export function unitsInWords(result: PlayedSetting & Partial<ShiftUnits>): string {
  const { units, scale, policy, details } = result;
  if (!units) return "";
  if (units === "raw") return "the environment's own units";
  if (units === "custom") return `units of ${scale?.join(", ")}`;
  return `deviations of ${details.policies.length > 1 ? policy : "the policy"}'s normaliser`;
}

export function threatInWords({ norm, per }: Pick<Threat, "norm" | "per">): string {
  return `${norm === "l2" ? "ℓ2" : "ℓ∞"} ${per === "step" ? "at each step" : "over a whole episode"}`;
}
