import {
  nonNegative,
  numberThat,
  oneOf,
  option,
  share,
  wholeFromZero,
} from "@ballast-rl/core-mdp/options";

const MASKINGS = ["information", "random"] as const;
const FILLINGS = ["zero", "gaussian", "fgsm"] as const;

export interface IbalOptions {
  /** K, the most agents that are cut off from the rest. @defaultValue half of the team, rounded down */
  readonly groupSize?: number;
  /** An agent loses this many entries of its observation for each agent in the other group. At 0, only actions are attacked. @defaultValue 3 */
  readonly maskFactor?: number;
  /** Those that say most about the other group, or `random` ones. @defaultValue "information" */
  readonly masking?: (typeof MASKINGS)[number];
  /** They are set to `zero`, or shifted by `gaussian` noise or by `fgsm`. @defaultValue "zero" */
  readonly filling?: (typeof FILLINGS)[number];
  /** The size of such a shift. @defaultValue 0.1 */
  readonly epsilon?: number;
  /** That the group's actions are replaced at a step: in a test, and at the least in training. At 0, only observations are attacked. @defaultValue 1/K */
  readonly actionChance?: number;
  /** α, by which the highest such chance grows while the team does well. At 1 there is no curriculum. @defaultValue 1.1 */
  readonly growth?: number;
  /** η, the share of wins that counts as doing well; or the mean return, where the task cannot be won. @defaultValue 0.8 */
  readonly threshold?: number;
}

export const ibalEntries = {
  groupSize: option(
    wholeFromZero,
    undefined,
    "K, the most agents that are cut off (default: half of the team)",
  ),
  maskFactor: option(
    wholeFromZero,
    3,
    "the entries that an agent loses for each agent in the other group",
  ),
  masking: option(oneOf(MASKINGS), "information", "of those entries: information or random"),
  filling: option(oneOf(FILLINGS), "zero", "what is done to them: zero, gaussian or fgsm"),
  epsilon: option(nonNegative, undefined, "the size of a gaussian or fgsm filling (default: 0.1)"),
  actionChance: option(
    share,
    undefined,
    "the least chance that the group's actions are replaced at a step (default: 1/K)",
  ),
  growth: option(
    numberThat("at least 1", (n) => n >= 1 && n < Infinity),
    1.1,
    "α, by which the highest such chance grows while the team does well",
  ),
  threshold: option(
    numberThat("a finite number", Number.isFinite),
    0.8,
    "η, the share of wins, or else the mean return, that counts as doing well",
  ),
};
