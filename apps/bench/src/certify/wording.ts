import { counted, formatFloor, formatNumber, formatShare } from "@ballast-rl/core-mdp/format";
import type { Trial } from "../policies/trial.js";
import { type Certified, ownSigma } from "./certificate.js";

/** What a certificate is of, and what it needs. */
export function termsOf(
  { sigma, confidence, episodes, returnRange, method }: Certified,
  units: string,
): string[] {
  return [
    `It holds only while fresh Gaussian noise of deviation ${sigma} is added to each observation that the policy gets.`,
    `It bounds the expected return against any attacker whose shifts, laid end to end over an episode, are within an ℓ2 budget, and who chooses each before its noise is drawn. Both are in ${units}.`,
    `It holds for all budgets at once with ${formatShare(confidence)} confidence, by ${method === "dkw" ? "the DKW inequality" : "Clopper–Pearson bounds"} on ${counted(episodes, "fresh episode")}, if no return can leave ${returnRange.map((end) => formatNumber(end)).join(" to ")}.`,
  ];
}

/** How to get a file that acts as the certified policy does. */
export function deploymentOf(
  { path, policy, flags }: Trial,
  sigma: number,
  saved: string | undefined,
): string {
  if (ownSigma(policy, flags.units) === sigma && !flags.randomized)
    return "The policy adds that noise itself, and so does its export.";
  if (saved) return `The certified policy, which adds that noise itself: ${saved}`;
  const { env, units, randomized, normalizer, output, scaleActions } = flags;
  const words = [
    `ballast export ${path} --env ${env} --sigma ${sigma}`,
    units === "raw" && "--units raw",
    randomized && "--randomized",
    normalizer !== undefined && (normalizer ? `--normalizer ${normalizer}` : "--no-normalizer"),
    output !== undefined && `--output ${output}`,
    scaleActions !== undefined && `--${scaleActions ? "" : "no-"}scale-actions`,
  ];
  return `${path} does not act that way itself. Deploy the policy that this writes: ${words.filter(Boolean).join(" ")} --to certified.onnx`;
}

export function rowsOf({ certified }: Certified): Record<"Budget" | "Earns at least", string>[] {
  return certified.map((row) => ({
    Budget: formatNumber(row.budget),
    "Earns at least": formatFloor(row.return, 4),
  }));
}
