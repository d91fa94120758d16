import type { MpoOptions } from "@ballast-rl/agents";
import { mpoOptions } from "@ballast-rl/agents/seams";
import {
  nonNegative,
  option,
  positiveWhole,
  share,
  trueOrFalse,
} from "@ballast-rl/core-mdp/options";
import type { DualRiskMeasure } from "@ballast-rl/risk-measures";

export interface CrpoOptions extends MpoOptions {
  /** The mean cost that a step may have: an episode's budget over its length. @defaultValue No limit */
  readonly costPerStep?: number | undefined;
  /** The chance that an adversary, who learns to raise the cost, takes a step of training. @defaultValue 0 */
  readonly adversaryChance?: number;
}

export interface RamuOptions extends CrpoOptions {
  /** Over the imagined models: a distortion measure, such as `cvar(0.4)`. @defaultValue `wang(0.75)` */
  readonly risk?: DualRiskMeasure;
  /** n: successors imagined for each replayed step. @defaultValue 5 */
  readonly successors?: number;
  /** ε: the mean share by which each entry's change over a step is stretched or shrunk. @defaultValue 0.1 */
  readonly epsilon?: number;
  /** One draw of action noise for all n, so that the risk is the models' alone. @defaultValue false */
  readonly sharedNoise?: boolean;
}

export const crpoSchema = {
  ...mpoOptions,
  costPerStep: option(
    nonNegative,
    undefined,
    "the mean cost that a step may have: an episode's budget over its length (default: no limit)",
  ),
  adversaryChance: option(
    share,
    0,
    "that an adversary, who learns to raise the cost, takes a step of training",
  ),
};

export const ramuEntries = {
  successors: option(positiveWhole, 5, "imagined for each replayed step"),
  epsilon: option(
    nonNegative,
    0.1,
    "the mean share by which each entry's change over a step is stretched or shrunk",
  ),
  sharedNoise: option(trueOrFalse, false, "one draw of action noise for all the successors"),
};
