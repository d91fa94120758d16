import type { DqnOptions } from "@ballast-rl/agents";
import { dqnOptions } from "@ballast-rl/agents/seams";
import {
  nonNegative,
  numberThat,
  oneOf,
  option,
  positiveWhole,
  wholeFromZero,
} from "@ballast-rl/core-mdp/options";

export interface SmoothedDqnOptions extends DqnOptions {
  /** The deviation of the noise on each observation, in the environment's units. @defaultValue 0.2 */
  readonly sigma?: number;
  /** The latest observations that the policy remembers. @defaultValue 1 */
  readonly frames?: number;
  /** Steps between validations under noise. The policy is the best so far. @defaultValue 2000, or 0 to keep the last */
  readonly validateEvery?: number;
  /** @defaultValue 50 */
  readonly validationEpisodes?: number;
}

/** DQN's counts of steps, such as `trainEvery`, apply to each network's own. */
export interface CampOptions extends SmoothedDqnOptions {
  /** λ, of the hinge on the gap between the two best actions. @defaultValue 1 */
  readonly robustnessWeight?: number;
  /** Those of the authors' code, or those printed in the paper. @defaultValue "released" */
  readonly losses?: "released" | "paper";
  /** Trains the reference alone for this long, then freezes it and starts the primary as its copy. @defaultValue 0, to take turns */
  readonly referenceSteps?: number;
}

export const smoothedDqnSchema = {
  ...dqnOptions,
  sigma: option(
    nonNegative,
    0.2,
    "the deviation of the noise on each observation, in the environment's units",
  ),
  frames: option(
    numberThat("a whole number from 1 to 1024", (n) => Number.isInteger(n) && n >= 1 && n <= 1024),
    1,
    "the latest observations that the policy remembers",
  ),
  validateEvery: option(
    wholeFromZero,
    2000,
    "steps between validations, whose best policy is kept; 0 keeps the last",
  ),
  validationEpisodes: option(positiveWhole, 50, "in each validation, under noise"),
};

export const campSchema = {
  ...smoothedDqnSchema,
  robustnessWeight: option(nonNegative, 1, "of the hinge on the gap between the two best actions"),
  losses: option(
    oneOf(["released", "paper"]),
    "released",
    "released for those of the authors' code, or paper",
  ),
  referenceSteps: option(
    wholeFromZero,
    0,
    "train the reference alone for this long, then only the primary; 0 to take turns",
  ),
};
