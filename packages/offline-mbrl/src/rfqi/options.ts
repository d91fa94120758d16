import { nonNegative, option, positiveWhole, share } from "@ballast-rl/core-mdp/options";
import { type OfflineOptions, offlineEntries } from "../options.js";

export interface FqiOptions extends OfflineOptions {
  /** For continuous actions: how many the model of the logged behaviour proposes at each state. @defaultValue 10 */
  readonly candidates?: number;
  /** Φ: how far each may then be moved, where actions are from −1 to 1. @defaultValue 0.1 */
  readonly perturbation?: number;
  /** For discrete actions: one counts only if it is logged this often, beside the likeliest. @defaultValue 0.3 */
  readonly support?: number;
}

export interface RfqiOptions extends FqiOptions {
  /** ρ, in total variation. In a deterministic task it only shortens the discount to γ(1 − ρ). @defaultValue 0.05 */
  readonly radius?: number;
  /** Gradient steps of the dual network on each batch. @defaultValue 2 */
  readonly dualSteps?: number;
}

export const fqiEntries = {
  ...offlineEntries,
  candidates: option(positiveWhole, 10, "continuous actions proposed at each state"),
  perturbation: option(
    nonNegative,
    0.1,
    "how far each may be moved, where actions are from -1 to 1",
  ),
  support: option(
    share,
    0.3,
    "a discrete action counts only if it is logged this often, beside the likeliest",
  ),
};

export const rfqiEntries = {
  ...fqiEntries,
  radius: option(share, 0.05, "ρ, in total variation"),
  dualSteps: option(positiveWhole, 2, "gradient steps of the dual network on each batch"),
};
