/** A certificate's options. They load no neural code, so that a command's help can quote them. */
import { is, type OptionsOf, option, required } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";

export const finiteRange = is.valueThat<readonly [low: number, high: number]>(
  "two finite numbers, the lower first",
  (range) =>
    Array.isArray(range) &&
    range.length === 2 &&
    range.every(Number.isFinite) &&
    range[0] < range[1],
);

export const returnRangeOption = option(
  finiteRange,
  undefined,
  "A range that no episode's return can leave, which a certificate needs. By default it is the environment's.",
);

export const certificateOptions = {
  sigma: required(is.positive, "Standard deviation σ of the Gaussian noise on every observation."),
  returnRange: required(
    finiteRange,
    "A range that no episode's return can leave under any policy. It must be known beforehand, since a sample's extremes are no bounds.",
  ),
  confidence: option(
    is.openShare,
    0.95,
    "Probability that the certificate holds, for all budgets at once.",
  ),
  method: option(
    is.oneOf(["clopper-pearson", "dkw"]),
    "clopper-pearson",
    "The confidence bounds: clopper-pearson is tighter where most episodes do well or budgets are large, and dkw where returns are spread out.",
  ),
  thresholds: option(
    v.pipe(is.positiveWhole, v.maxValue(100_000, "at most 100000")),
    undefined,
    "Number of equal steps into which Clopper–Pearson cuts the range; 1 is best for a win or a loss. By default it is the range's width if that is a whole number from 20 to 1000, and otherwise 200.",
  ),
};

export type CertificateOptions = OptionsOf<typeof certificateOptions>;
export type CertificateMethod = NonNullable<CertificateOptions["method"]>;
