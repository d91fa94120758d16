import type { CertificateResult, Certified } from "@ballast-rl/audit";
import {
  counted,
  type Fact,
  formatFloor,
  formatNumber,
  formatShare,
} from "@ballast-rl/core-mdp/format";
import { settingFacts, type TextBlocks, unitsInWords } from "../evaluation/setting.js";

/** What a certificate is of, and what it needs. */
export function termsOf(certificate: Certified, units: string): string[] {
  const { sigma, confidence, episodes, returnRange, method } = certificate;
  return [
    `It holds only while fresh Gaussian noise of deviation ${sigma} is added to each observation that the policy gets.`,
    `It bounds the expected return against any attacker whose shifts, laid end to end over an episode, are within an ℓ2 budget, and who chooses each before its noise is drawn. Both are in ${units}.`,
    `It holds for all budgets at once with ${formatShare(confidence)} confidence, by ${method === "dkw" ? "the DKW inequality" : "Clopper–Pearson bounds"} on ${counted(episodes, "fresh episode")}, if no return can leave ${returnRange.map((end) => formatNumber(end)).join(" to ")}.`,
  ];
}

export function rowsOf({ certified }: Certified): Record<"Budget" | "Earns at least", string>[] {
  return certified.map((row) => ({
    Budget: formatNumber(row.budget),
    "Earns at least": formatFloor(row.return, 4),
  }));
}

export function certificateFacts(result: CertificateResult, subject?: string): Fact[] {
  const { sigma, meanReturn, episodes } = result;
  const noise = sigma === undefined ? "" : `, with noise of ${sigma}`;
  return [
    ...settingFacts(result, subject),
    ["Mean return", `${formatNumber(meanReturn, 4)} over ${counted(episodes, "episode")}${noise}`],
  ];
}

export function certificateText(result: CertificateResult): TextBlocks {
  if ("reason" in result) return [certificateFacts(result), [[`Not certified. ${result.reason}`]]];
  return [
    certificateFacts(result),
    [["Budget", "Earns at least"], ...rowsOf(result).map(Object.values)],
    termsOf(result, unitsInWords(result)).map((line) => [line]),
  ];
}
