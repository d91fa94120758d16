import {
  InputError,
  type Mdp,
  type PolicyTable,
  type StationaryTable,
  solveOptions,
} from "@ballast-rl/core-mdp";
import { hasActions, initialDistribution, solveBellman } from "@ballast-rl/core-mdp/bellman";
import {
  is,
  type OptionsOf,
  option,
  parseOptions,
  pickOptions,
} from "@ballast-rl/core-mdp/options";
import { dot, extentOf } from "@ballast-rl/core-mdp/statistics";
import { Game, gameOptions, requireStationary } from "./game.js";
import { spanByMixing } from "./mixing.js";
import {
  type AverageOptions,
  type AverageSolution,
  evaluateAverage,
  solveAverage,
} from "./solve.js";
import { spanOption } from "./span.js";
import { reductionDiscount } from "./theory.js";

export interface ReducedSolution extends AverageSolution {
  readonly discount: number;
  /** The H that gave the discount. */
  readonly span: number;
  /** The most gain that the policy can lose to the best one. It holds whatever H was. */
  readonly certificate: number;
}

export const reductionOptions = {
  ...gameOptions,
  ...pickOptions(solveOptions, ["initial", "maxSweeps", "onProgress"]),
  epsilon: option(is.positive, 0.01, "Error ε in the gain to aim for."),
  span: spanOption,
};
export type ReductionOptions = OptionsOf<typeof reductionOptions>;

/** The discounted solver's error adds at most this share of ε to the bound. */
const SOLVER_SHARE = 1e-4;

/**
 * Finds a policy for the reward per step by solving the discounted problem of γ = 1 − ε/H. Its bound
 * needs no H, since for any policy (equation 34)
 *
 *     (1 − γ) · min V  ≤  gain  ≤  (1 − γ) · max V.
 *
 * @throws InputError naming an invalid option, or why H could not be found.
 * @example
 * const { policy, certificate } = solveByReduction(mdp, { ambiguity: l1Ball(0.4), epsilon: 0.01 });
 */
export function solveByReduction(mdp: Mdp, options: ReductionOptions = {}): ReducedSolution {
  return reduce(mdp, options);
}

/** A given policy's reward per step, from its discounted values. */
export function evaluateByReduction(
  mdp: Mdp,
  policy: PolicyTable,
  options: ReductionOptions = {},
): ReducedSolution {
  return reduce(mdp, options, requireStationary(policy));
}

function reduce(mdp: Mdp, options: ReductionOptions, given?: StationaryTable): ReducedSolution {
  const { epsilon, span: source } = parseOptions(reductionOptions, options);
  const { ambiguity, agent, nature, maxSweeps, onProgress } = options;
  const initial = initialDistribution(mdp, options.initial);
  const span =
    source === "bias"
      ? biasSpan(mdp, { ambiguity, agent, nature, tolerance: epsilon / 100 }, given)
      : source === "mixing"
        ? spanByMixing(mdp, ambiguity)
        : source;
  const discount = reductionDiscount({ epsilon, span });
  const game = new Game(mdp, options, given);
  const tolerance = (SOLVER_SHARE * epsilon) / (1 - discount);
  const discounted = { discount, agent, tolerance, maxSweeps, onProgress };
  const { solution } = solveBellman(mdp, game.operator, discounted, given);

  const [least, most] = extentOf(solution.values);
  const error = solution.errorBound + 4 * Number.EPSILON * Math.max(-least, most);
  const [low, high] = [(1 - discount) * (least - error), (1 - discount) * (most + error)];
  const inPlay = (gain: number): Float64Array =>
    initial.map((_, state) => (hasActions(mdp, state) ? gain : 0));
  const values = inPlay((low + high) / 2);
  const errorBound = (high - low) / 2;
  const converged = errorBound <= epsilon;
  const policy = solution.policy as StationaryTable;
  const bias = solution.values.map((value) => value - solution.values[0]);
  return {
    criterion: "average",
    values,
    policy,
    return: dot(initial, values),
    errorBound,
    tolerance: epsilon,
    converged,
    bounds: { lower: inPlay(low), upper: inPlay(high) },
    sweeps: solution.sweeps,
    bias,
    multichain: false,
    diagnosis:
      converged || !solution.converged
        ? undefined
        : `The discounted values span ${Number((most - least).toPrecision(3))}, so the span ${Number(span.toPrecision(3))} is too small. ` +
          "Raise it. If the model is multichain, none is large enough: use the method auto.",
    worstKernel: () =>
      game.kernelAt(
        bias.map((value) => discount * value),
        policy,
      ),
    discount,
    span,
    certificate: high - low,
  };
}

function biasSpan(mdp: Mdp, options: AverageOptions, policy?: StationaryTable): number {
  const { bias, diagnosis } = policy
    ? evaluateAverage(mdp, policy, options)
    : solveAverage(mdp, options);
  if (!bias)
    throw new InputError(`${diagnosis} The reduction needs one gain for all: use the method auto.`);
  const [least, most] = extentOf(bias);
  return most - least;
}
