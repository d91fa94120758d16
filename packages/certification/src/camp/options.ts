import type { DqnOptions } from "@ballast-rl/agents";
import { dqnSchema } from "@ballast-rl/agents/internal";
import {
  nonNegative,
  numberThat,
  oneOf,
  positiveWhole,
  wholeFromZero,
  withDefault,
} from "@ballast-rl/core-mdp/internal";
import * as v from "valibot";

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

export const smoothedDqnSchema = v.strictObject({
  ...dqnSchema.entries,
  sigma: withDefault(
    nonNegative,
    0.2,
    "the deviation of the noise on each observation, in the environment's units",
  ),
  frames: withDefault(
    numberThat("a whole number from 1 to 1024", (n) => Number.isInteger(n) && n >= 1 && n <= 1024),
    1,
    "the latest observations that the policy remembers",
  ),
  validateEvery: withDefault(
    wholeFromZero,
    2000,
    "steps between validations, whose best policy is kept; 0 keeps the last",
  ),
  validationEpisodes: withDefault(positiveWhole, 50, "in each validation, under noise"),
});

export const campSchema = v.strictObject({
  ...smoothedDqnSchema.entries,
  robustnessWeight: withDefault(
    nonNegative,
    1,
    "of the hinge on the gap between the two best actions",
  ),
  losses: withDefault<"released" | "paper">(
    oneOf(["released", "paper"]),
    "released",
    "released for those of the authors' code, or paper",
  ),
  referenceSteps: withDefault(
    wholeFromZero,
    0,
    "train the reference alone for this long, then only the primary; 0 to take turns",
  ),
});
