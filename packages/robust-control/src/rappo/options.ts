import {
  nonNegative,
  oneOf,
  positiveWhole,
  share,
  withDefault,
} from "@ballast-rl/core-mdp/internal";
import type { SaPpoOptions } from "@ballast-rl/marl-adversarial/atla";
import { regularization, saPpoSchema } from "@ballast-rl/marl-adversarial/internal";
import * as v from "valibot";

type Schedule = NonNullable<RappoOptions["schedule"]>;

export interface RappoOptions extends SaPpoOptions {
  /** The ℓ∞ radius of a push, in the normaliser's deviations if there is one. @defaultValue 0.01 */
  readonly epsilon?: number;
  /** Above 0, it adds SA-PPO's regulariser, which makes RA-SAPPO. @defaultValue 0 */
  readonly regularization?: number;
  /** The first α. 1 is PPO, and 0 always expects the worst push. @defaultValue 0.5 */
  readonly alpha?: number;
  /** How α moves. A constant 0 is SCPPO. @defaultValue "learned" */
  readonly schedule?: "learned" | "constant" | "linear";
  /** Where a linear schedule ends. @defaultValue 0 */
  readonly finalAlpha?: number;
  /** The step at which it ends. @defaultValue 1,000,000 */
  readonly scheduleSteps?: number;
  /** The step size of a learned α. @defaultValue 0.1 */
  readonly alphaRate?: number;
  /** C₁: what a unit of α costs, in deviations of the advantage. @defaultValue 0.001 */
  readonly alphaCost?: number;
  /** C₂: the same for the total variation of an update. @defaultValue 1 */
  readonly changeCost?: number;
  /** Gradient steps in the search for the worst push. 1 is FGSM. @defaultValue 1 */
  readonly searchSteps?: number;
  /** The authors' code relaxes V(s) as well as V(s′), and its pessimism then cancels. @defaultValue "paper" */
  readonly target?: "paper" | "released";
}

export const rappoSchema = v.strictObject({
  ...saPpoSchema.entries,
  epsilon: withDefault(
    nonNegative,
    0.01,
    "the largest push to each entry of a state, in the normaliser's deviations if there is one",
  ),
  regularization: regularization(0),
  alpha: withDefault(share, 0.5, "at first; 1 is PPO, and 0 always expects the worst push"),
  schedule: withDefault<Schedule>(
    oneOf(["learned", "constant", "linear"]),
    "learned",
    "how alpha moves: learned, constant or linear",
  ),
  finalAlpha: withDefault(share, 0, "where a linear schedule ends"),
  scheduleSteps: withDefault(positiveWhole, 1_000_000, "the step at which it ends"),
  alphaRate: withDefault(nonNegative, 0.1, "the step size of a learned alpha"),
  alphaCost: withDefault(
    nonNegative,
    0.001,
    "what a unit of alpha costs, in deviations of the advantage",
  ),
  changeCost: withDefault(nonNegative, 1, "the same for the total variation of an update"),
  searchSteps: withDefault(positiveWhole, 1, "gradient steps in the search for the worst push"),
  target: withDefault<"paper" | "released">(
    oneOf(["paper", "released"]),
    "paper",
    "paper, or released for the authors' code, whose pessimism cancels",
  ),
});
