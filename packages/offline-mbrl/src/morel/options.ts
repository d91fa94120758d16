import { widths } from "@ballast-rl/agents/seams";
import {
  nonNegative,
  numberThat,
  oneOf,
  option,
  positiveNumber,
  positiveWhole,
  share,
  wholeFromZero,
} from "@ballast-rl/core-mdp/options";
import type { WorldOptions } from "../dynamics/world.js";
import { type OfflineOptions, offlineEntries } from "../options.js";

const RULES = ["maximum", "deviations", "none"] as const;

/** A step of MOReL is one natural-gradient step, on thousands of imagined rows. */
export interface MorelOptions extends Pick<OfflineOptions, "random" | "discount">, WorldOptions {
  /**
   * A pair is unknown where members disagree more than on the data: by `threshold` times the
   * data's `maximum`, or by that many `deviations` above its mean. `none` trusts the model.
   *
   * @defaultValue "maximum"
   */
  readonly detector?: (typeof RULES)[number];
  /** @defaultValue 1 */
  readonly threshold?: number;
  /** How far HALT's reward is below both 0 and every logged one, in units of the rewards' root mean square. @defaultValue 1 */
  readonly haltOffset?: number;
  /** HALT pays for ever as in the theory, or `once` as in the authors' code. @defaultValue "absorbing" */
  readonly halt?: "absorbing" | "once";
  /** Of the policy and its baseline. @defaultValue 32, 32 */
  readonly hidden?: readonly number[];
  /** From logged start states at each step, shared among the members. @defaultValue 50 */
  readonly paths?: number;
  /** The most steps in a path. @defaultValue 400 */
  readonly horizon?: number;
  /** δ, the squared length of a step under the Fisher metric. @defaultValue 0.02 */
  readonly stepSize?: number;
  /** Added to the Fisher matrix's diagonal. @defaultValue 1e-4 */
  readonly damping?: number;
  /** Of conjugate gradients. @defaultValue 10 */
  readonly solverSteps?: number;
  /** GAE's λ. @defaultValue 0.97 */
  readonly lambda?: number;
  /** Of actions from −1 to 1. It never falls below −2. @defaultValue −0.25 */
  readonly initialLogStd?: number;
  /** Batches of behaviour cloning, within the first step. @defaultValue 2000 */
  readonly cloningSteps?: number;
}

export const morelEntries = {
  discount: offlineEntries.discount,
  detector: option(
    oneOf(RULES),
    "maximum",
    "what the threshold counts: the data's maximum disagreement, or deviations above its mean; or none",
  ),
  threshold: option(nonNegative, 1, "the disagreement beyond which a step is unknown"),
  haltOffset: option(
    nonNegative,
    1,
    "how far the reward for halting is below 0 and all others, in units of their size",
  ),
  halt: option(oneOf(["absorbing", "once"]), "absorbing", "whether that is paid for ever, or once"),
  hidden: option(widths, [32, 32], "the widths of the hidden layers"),
  paths: option(positiveWhole, 50, "imagined for each step"),
  horizon: option(positiveWhole, 400, "the most steps in a path"),
  stepSize: option(positiveNumber, 0.02, "δ, the squared length of a step under the Fisher metric"),
  damping: option(nonNegative, 1e-4, "added to the Fisher matrix's diagonal"),
  solverSteps: option(positiveWhole, 10, "steps of conjugate gradients"),
  lambda: option(share, 0.97, "GAE's λ"),
  initialLogStd: option(
    numberThat("a finite number", Number.isFinite),
    -0.25,
    "the policy's first log deviation",
  ),
  cloningSteps: option(wholeFromZero, 2000, "batches of behaviour cloning before the first step"),
};
