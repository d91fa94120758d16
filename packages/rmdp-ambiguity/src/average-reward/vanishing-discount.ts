import type { Mdp, PolicyTable, StationaryTable } from "@ballast-rl/core-mdp";
import { tableOf } from "@ballast-rl/core-mdp/bellman";
import { is, type OptionsOf, option, parseOptions, required } from "@ballast-rl/core-mdp/options";
import { Game, gameOptions, requireStationary } from "./game.js";
import { RelativeValues } from "./relative-values.js";

const vanishingDiscountOptions = {
  ...gameOptions,
  sweeps: required(is.positiveWhole, "Number of sweeps over the states."),
  policy: option(
    is.valueThat<PolicyTable>("a policy", (policy) => typeof policy === "object"),
    undefined,
    "A policy to evaluate, instead of optimising.",
  ),
};
export type VanishingDiscountOptions = OptionsOf<typeof vanishingDiscountOptions>;

/**
 * The paper's baseline RVI, a value iteration whose discount rises to 1:
 *
 *     V ← max over a of (1 − γₜ)r + γₜσ(V),   γₜ = (t + 1)/(t + 2).
 *
 * From 0 that is Tᵗ0/(t + 1), which is how it is computed. So its policies are those of undamped
 * relative value iteration, and its estimates tend to the gains like 1/t. It proves no bound.
 */
export function vanishingDiscountIteration(
  mdp: Mdp,
  options: VanishingDiscountOptions,
): { readonly estimates: Float64Array; readonly policy: StationaryTable } {
  const { sweeps } = parseOptions(vanishingDiscountOptions, options);
  const given = options.policy && requireStationary(options.policy);
  const relative = new RelativeValues(new Game(mdp, options, given));
  const estimates = new Float64Array(mdp.stateCount);
  for (let sweep = 0; sweep < sweeps; sweep++) {
    relative.sweep();
    for (let state = 0; state < estimates.length; state++)
      estimates[state] += relative.residuals[state] / (sweeps + 1);
    relative.step(1);
  }
  return { estimates, policy: given ?? tableOf(mdp, relative.backup.policy) };
}
