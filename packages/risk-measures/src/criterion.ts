import { type Criterion, InputError, type SolveOptions, solveOptions } from "@ballast-rl/core-mdp";
import { criterionOf } from "@ballast-rl/core-mdp/internal";
import { type Check, type OptionsOf, omitOptions, option } from "@ballast-rl/core-mdp/options";

/** The sum of rewards whose risk counts, and how closely to solve for it. */
export const returnOptions = {
  ...omitOptions(solveOptions, ["criterion", "method", "warmStart"]),
  // Other criteria pass this check, for `returnCriterionOf` to say what to use instead.
  criterion: option(
    solveOptions.criterion.wrapped as Check<"total" | "discounted" | "finite">,
    undefined,
    "The objective. By default it is finite with a horizon, discounted for a discount below 1, and else total.",
  ),
};
export type ReturnOptions = OptionsOf<typeof returnOptions>;

/** Risk is of a sum of rewards, so the criteria about reaching a target are refused. */
export function returnCriterionOf(options: SolveOptions): Criterion {
  const { horizon, discount = 1 } = options;
  const implied = horizon !== undefined ? "finite" : discount < 1 ? "discounted" : "total";
  const criterion = options.criterion ?? implied;
  if (criterion === "average") {
    throw new InputError(
      "A risk measure values a sum of rewards, not an average. Give it a discount or a horizon. " +
        "For a cautious average, use an ambiguity set: --criterion average --ambiguity kl, or solveAverage.",
    );
  }
  if (criterion.startsWith("reach")) {
    throw new InputError(
      `A risk measure values a sum of rewards, so it needs the criterion total, discounted or finite, not ${criterion}.`,
    );
  }
  return criterionOf({ ...options, criterion, method: undefined });
}
