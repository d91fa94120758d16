import { dqnOptions, type Seeded } from "@ballast-rl/agents/seams";
import { is, type OptionsOf, option } from "@ballast-rl/core-mdp/options";

export const smoothedDqnOptions = {
  ...dqnOptions,
  sigma: option(
    is.nonNegative,
    0.2,
    "Standard deviation σ of the Gaussian smoothing noise on each observation, in the environment's units.",
  ),
  frames: option(
    is.numberThat(
      "a whole number from 1 to 1024",
      (n) => Number.isInteger(n) && n >= 1 && n <= 1024,
    ),
    1,
    "Number of recent observations that the policy stacks as its input.",
  ),
  validateEvery: option(
    is.wholeFromZero,
    2000,
    "Steps between validations under noise, whose best policy is kept. 0 keeps the last policy.",
  ),
  validationEpisodes: option(is.positiveWhole, 50, "Episodes in each validation."),
};

export const campOptions = {
  ...smoothedDqnOptions,
  robustnessWeight: option(
    is.nonNegative,
    1,
    "Weight λ of the hinge loss on the gap between the two best actions' values.",
  ),
  losses: option(
    is.oneOf(["released", "paper"]),
    "released",
    "The primary network's losses: released for those of the authors' code, or paper for those that it prints.",
  ),
  referenceSteps: option(
    is.wholeFromZero,
    0,
    "Steps that the reference network trains alone, before it is frozen and the primary starts as its copy. With 0 they alternate.",
  ),
};

export type SmoothedDqnOptions = OptionsOf<typeof smoothedDqnOptions> & Seeded;

/** DQN's counts of steps, such as `trainEvery`, apply to each network's own. */
export type CampOptions = OptionsOf<typeof campOptions> & Seeded;
