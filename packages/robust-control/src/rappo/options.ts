import { nonNegative, oneOf, option, positiveWhole, share } from "@ballast-rl/core-mdp/options";
import type { SaPpoOptions } from "@ballast-rl/marl-adversarial/atla";
import { regularization, saPpoSchema } from "@ballast-rl/marl-adversarial/internal";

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

export const rappoSchema = {
  ...saPpoSchema,
  epsilon: option(
    nonNegative,
    0.01,
    "the largest push to each entry of a state, in the normaliser's deviations if there is one",
  ),
  regularization: regularization(0),
  alpha: option(share, 0.5, "at first; 1 is PPO, and 0 always expects the worst push"),
  schedule: option(
    oneOf(["learned", "constant", "linear"]),
    "learned",
    "how alpha moves: learned, constant or linear",
  ),
  finalAlpha: option(share, 0, "where a linear schedule ends"),
  scheduleSteps: option(positiveWhole, 1_000_000, "the step at which it ends"),
  alphaRate: option(nonNegative, 0.1, "the step size of a learned alpha"),
  alphaCost: option(
    nonNegative,
    0.001,
    "what a unit of alpha costs, in deviations of the advantage",
  ),
  changeCost: option(nonNegative, 1, "the same for the total variation of an update"),
  searchSteps: option(positiveWhole, 1, "gradient steps in the search for the worst push"),
  target: option(
    oneOf(["paper", "released"]),
    "paper",
    "paper, or released for the authors' code, whose pessimism cancels",
  ),
};
