import { is, option } from "@ballast-rl/core-mdp/options";

/** It stands apart from the reduction, which `solve` loads only when it is needed. */
export const spanOption = option(
  is.valueThat<number | "bias" | "mixing">(
    "a positive number, bias or mixing",
    (span) =>
      span === "bias" ||
      span === "mixing" ||
      (typeof span === "number" && span > 0 && span < Infinity),
  ),
  "bias",
  "Span H of the bias, for the reduction to discounting: a number, bias (the default, an estimate from below) or mixing (an upper bound from how fast the model mixes).",
);
