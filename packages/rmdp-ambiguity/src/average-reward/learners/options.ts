import {
  nonNegative,
  numberThat,
  oneOf,
  option,
  positiveWhole,
} from "@ballast-rl/core-mdp/options";
import type { AmbiguitySet } from "../../ambiguity-set.js";
import { chi2Ball } from "../../sets/chi2.js";
import { klBall } from "../../sets/kl.js";
import { l1Ball } from "../../sets/l1.js";

const BALLS = ["l1", "chi2", "kl"] as const;
const SUPPORTS = ["nominal", "all"] as const;

export interface DiscountOptions {
  /** The discount that stands in for the average, such as a `reductionDiscount`. @defaultValue 0.95 */
  readonly discount?: number;
}

/** The ball that a Q-learner centres on its samples. */
export interface BallOptions {
  /** @defaultValue "l1" */
  readonly ambiguity?: (typeof BALLS)[number];
  /** The full norm for `l1`, and nats for `kl`. @defaultValue 0.2 */
  readonly radius?: number;
  /** The successors that nature may use. Only `l1` can leave the nominal ones. @defaultValue "nominal" */
  readonly support?: (typeof SUPPORTS)[number];
}

export const discountEntry = option(
  numberThat("a number from 0 to below 1", (n) => n >= 0 && n < 1),
  0.95,
  "stands in for the average: 1 − accuracy/span of the bias",
);

export const ballEntries = {
  ambiguity: option(oneOf(BALLS), "l1", BALLS.join(", ")),
  radius: option(nonNegative, 0.2, "the ball's size: the full norm for l1, nats for kl"),
  support: option(
    oneOf(SUPPORTS),
    "nominal",
    "for l1, the successors that nature may use: nominal or all",
  ),
};

export const horizonEntry = option(positiveWhole, 100, "the moves between two resets");

export function ballOf({ ambiguity, radius, support }: Required<BallOptions>): AmbiguitySet {
  if (ambiguity === "l1") return l1Ball(radius, { support });
  return ambiguity === "kl" ? klBall(radius) : chi2Ball(radius);
}
