import {
  nonNegative,
  numberThat,
  oneOf,
  option,
  share,
  wholeFromZero,
} from "@ballast-rl/core-mdp/options";
import { type EdacOptions, edacEntries } from "../baselines/edac.js";
import type { WorldOptions } from "../dynamics/world.js";
import { boundTargetsEntry } from "../options.js";

const WEIGHTINGS = ["adaptive", "fixed", "quantile"] as const;

export interface CbopOptions extends EdacOptions, WorldOptions {
  /** H, the steps that each member is rolled out for. @defaultValue 10 */
  readonly horizon?: number;
  /** ψ, the deviations taken off the target. They are no confidence level, so retune it with H. At 0 it is STEVE. @defaultValue 3 */
  readonly caution?: number;
  /**
   * `adaptive` weights each horizon by its precision, and `fixed` by `horizonDecay`. `quantile` is
   * DiMVE, which takes the `level` quantile of all returns.
   *
   * @defaultValue "adaptive"
   */
  readonly weighting?: (typeof WEIGHTINGS)[number];
  /** λ: under fixed weighting, horizon h counts as λʰ. @defaultValue 1 */
  readonly horizonDecay?: number;
  /** @defaultValue 0.35 */
  readonly level?: number;
  /** Keeps targets within what the logged rewards could add up to. Without that, a few critics can diverge together. @defaultValue true */
  readonly boundTargets?: boolean;
  /** The first updates, which clone the logged actions. @defaultValue 2000 */
  readonly cloningSteps?: number;
  /** The next ones, which fit the critics to the clone. Fresh critics agree, and would be trusted. @defaultValue 5000 */
  readonly evaluationSteps?: number;
}

export const cbopEntries = {
  ...edacEntries,
  horizon: option(wholeFromZero, 10, "the steps that each member is rolled out for"),
  caution: option(nonNegative, 3, "ψ, the deviations taken off the target"),
  weighting: option(oneOf(WEIGHTINGS), "adaptive", "of the horizons: adaptive, fixed or quantile"),
  horizonDecay: option(
    share,
    1,
    "under fixed weighting, the weight of a horizon over that of the one before",
  ),
  level: option(
    numberThat("above 0 and at most 1", (n) => n > 0 && n <= 1),
    0.35,
    "under quantile weighting, the quantile of all returns",
  ),
  boundTargets: boundTargetsEntry,
  cloningSteps: option(wholeFromZero, 2000, "the first updates, which clone the logged actions"),
  evaluationSteps: option(
    wholeFromZero,
    5000,
    "the next updates, which fit the critics to the clone",
  ),
};
