import {
  type Mdp,
  type PolicyTable,
  type Solution,
  type StationaryTable,
  solveOptions,
} from "@ballast-rl/core-mdp";
import { initialDistribution } from "@ballast-rl/core-mdp/bellman";
import { quote } from "@ballast-rl/core-mdp/format";
import { DEFAULT_MAX_SWEEPS, SweepBudget } from "@ballast-rl/core-mdp/internal";
import { type OptionsOf, option, parseOptions, pickOptions } from "@ballast-rl/core-mdp/options";
import { dot } from "@ballast-rl/core-mdp/statistics";
import { type Bracket, unequalStates } from "./bracket.js";
import { Game, gameOptions, requireStationary } from "./game.js";
import { type GainEstimate, isAtRounding, search } from "./search.js";

const averageOptions = {
  ...gameOptions,
  ...pickOptions(solveOptions, ["initial", "tolerance", "maxSweeps", "onProgress"]),
  method: option(
    solveOptions.method.wrapped,
    undefined,
    "With value-iteration, only damped relative value iteration runs. The default, auto, adds policy iteration where that is slow.",
  ),
};
export type AverageOptions = OptionsOf<typeof averageOptions>;

/** `values` are gains: each state's reward per step in the long run. */
export interface AverageSolution extends Solution {
  readonly policy: StationaryTable;
  readonly bounds: Bracket;
  /**
   * How much more each state earns in all than the first state does. Once `converged`, it solves the
   * optimality equation to twice the tolerance. It is absent where the gains differ, or if it did not settle.
   */
  readonly bias: Float64Array | undefined;
  /** Whether the gain is proved to depend on the first state. */
  readonly multichain: boolean;
  /** Why the bias is absent, or why the solver did not converge. Show it to the user. */
  readonly diagnosis: string | undefined;
  /** Nature's choices, as a model with the same states and pairs. */
  worstKernel(): Mdp;
}

/**
 * Finds the policy with the best reward per step, when nature picks the worst transitions in a set.
 * The model may be periodic or multichain.
 *
 * @returns Gains within `errorBound` of the true ones, even when not `converged`.
 * @throws InputError naming an invalid option.
 * @example
 * const { policy, return: gain, bias } = solveAverage(mdp, { ambiguity: l1Ball(0.2) });
 */
export function solveAverage(mdp: Mdp, options: AverageOptions = {}): AverageSolution {
  return gainsOf(mdp, options);
}

/** A given policy's reward per step, when nature picks the worst transitions in a set. */
export function evaluateAverage(
  mdp: Mdp,
  policy: PolicyTable,
  options: AverageOptions = {},
): AverageSolution {
  return gainsOf(mdp, options, requireStationary(policy));
}

function gainsOf(mdp: Mdp, options: AverageOptions, given?: StationaryTable): AverageSolution {
  parseOptions(averageOptions, options);
  const { maxSweeps = DEFAULT_MAX_SWEEPS, ambiguity, agent } = options;
  const initial = initialDistribution(mdp, options.initial);
  const game = new Game(mdp, options, given);
  const budget = new SweepBudget(maxSweeps, options.onProgress);
  const leaps = options.method !== "value-iteration";
  const found = search(game, { tolerance: options.tolerance, leaps, budget });

  const { relativeValues, residuals, policy, bracket, tolerance } = found;
  const { lower, upper } = bracket;
  // In a wide range the residual is the better estimate, though the middle has the smaller bound.
  const values = residuals.map((residual, state) =>
    upper[state] - lower[state] <= 2 * tolerance
      ? (lower[state] + upper[state]) / 2
      : Math.min(Math.max(residual, lower[state]), upper[state]),
  );
  const errorBound = values.reduce(
    (bound, gain, state) => Math.max(bound, gain - lower[state], upper[state] - gain),
    0,
  );
  const converged = errorBound <= tolerance;
  const unequal = unequalStates(bracket);
  const unsettled =
    converged && residuals.some((residual, s) => Math.abs(residual - values[s]) > 2 * tolerance);

  function diagnose(): string | undefined {
    if (!unequal && unsettled) return "The gain is proved, but the bias did not settle.";
    if (!unequal) return converged || budget.exhausted ? undefined : stallOf(found);
    const [low, high] = unequal.map(
      (state) => `${Number(values[state].toPrecision(6))} from state ${quote(mdp.stateIds[state])}`,
    );
    const byNature =
      ambiguity && !budget.exhausted && !gainsOf(mdp, { agent, maxSweeps }, given).multichain;
    const cause = byNature
      ? "The ambiguity set makes the model multichain, as when nature can delete transitions"
      : `The model is multichain${given ? " under this policy" : ""}`;
    return `${cause}: some states never reach others, so the gain is about ${low} but ${high}.`;
  }

  return {
    criterion: "average",
    values,
    policy,
    return: dot(initial, values),
    errorBound,
    tolerance,
    converged,
    bounds: bracket,
    sweeps: budget.sweeps,
    bias:
      unequal || unsettled ? undefined : relativeValues.map((value) => value - relativeValues[0]),
    multichain: unequal !== undefined,
    diagnosis: diagnose(),
    worstKernel: () => game.kernelAt(relativeValues, policy),
  };
}

function stallOf(found: GainEstimate): string {
  return isAtRounding(found)
    ? "Rounding allows no closer proof. Raise the tolerance."
    : "The bound stopped shrinking: the model is multichain, or mixes too slowly for this method.";
}
