import {
  describeChoice,
  type PolicyTable,
  type Solution,
  type SolveOptions,
} from "@ballast-rl/core-mdp";
import { attempt } from "@ballast-rl/core-mdp/bellman";
import type { AmbiguitySet } from "../ambiguity-set.js";
import { costliestPairs, type PairGain } from "./costliest-pairs.js";
import type { PlanningProblem } from "./problem.js";
import type { SetFamily } from "./set-family.js";

/** Returns against the set of one size. NaN where there is none, or none could be proved. */
export interface RadiusReturns {
  readonly size: number;
  /** Of the policy that was found or given. */
  readonly policy: number;
  /** Of the policy that is best if the model is exact. */
  readonly nominalPolicy: number;
  /** Of the policy that is best at this size. */
  readonly best: number;
}

/** A solution beside the nominal one. */
export interface NominalComparison {
  /** The solution if the model is exact. Under an undiscounted criterion there may be none. */
  readonly nominal: Solution | undefined;
  /** The nominal policy against the same set, unless it is the policy that was found. */
  readonly baseline: Solution | undefined;
  /** The states in which the two policies differ at the first step, the largest gap in value first. */
  readonly differing: readonly number[];
  /** The price of robustness: each policy's return as the set grows. */
  readonly price: readonly RadiusReturns[];
  /**
   * The few pairs whose uncertainty costs most, the costliest first. It is undefined without a set,
   * with nature on the agent's side, and if the solver did not converge.
   */
  readonly costliest: readonly PairGain[] | undefined;
  /** The size of the set that was solved for, and what measures it. */
  readonly size: number;
  readonly sizeLabel: string;
}

/** Solves against a set or none, or evaluates a policy there. */
export type SetSolver = (
  ambiguity: AmbiguitySet | undefined,
  policy?: PolicyTable,
  extra?: Pick<SolveOptions, "warmStart" | "onProgress">,
) => Solution;

const INTERVALS = 8;

export function solvedSet({ name, size, at }: SetFamily): AmbiguitySet | undefined {
  return name === "none" ? undefined : at(size);
}

export function compareWithNominal(
  problem: PlanningProblem,
  family: SetFamily,
  solver: SetSolver,
  solution: Solution,
  onProgress?: (share: number) => void,
): NominalComparison {
  const { options } = problem;
  const { mdp } = problem.model;
  const isNominal = family.name === "none" && !options.policy;
  const nominal = isNominal ? solution : attempt(() => solver(undefined));
  const baseline =
    nominal && !isNominal ? attempt(() => solver(solvedSet(family), nominal.policy)) : undefined;

  const gap = (state: number): number =>
    Math.abs(solution.values[state] - (baseline?.values[state] ?? 0)) || 0;
  const differing = [...mdp.stateIds.keys()]
    .filter(
      (state) =>
        baseline &&
        describeChoice(mdp, solution.policy, state) !== describeChoice(mdp, baseline.policy, state),
    )
    .sort((a, b) => gap(b) - gap(a) || 0);

  /** The return of one policy, or of the best, at each size. Each solve starts from the last, and `known` is that at the size asked for. */
  function curveOf(
    policy: PolicyTable | undefined,
    known: Solution | undefined,
  ): (size: number) => number {
    let warmStart = nominal?.values;
    return (size) => {
      const solved =
        (size === family.size && known) ||
        attempt(() => solver(family.at(size), policy, { warmStart }));
      warmStart = solved?.values ?? warmStart;
      return solved?.converged ? solved.return : Number.NaN;
    };
  }
  // A reduction only approximates what its policy earns.
  const proved = solution.converged && options.method !== "reduction" ? solution : undefined;
  const own = curveOf(solution.policy, proved);
  const ofNominal = nominal && curveOf(nominal.policy, baseline);
  const best = curveOf(undefined, options.policy ? undefined : proved);
  const grid = Array.from({ length: INTERVALS + 1 }, (_, i) =>
    Number(((i * family.largest) / INTERVALS).toPrecision(12)),
  );
  const sizes = [...new Set([...grid, family.size])].filter(Number.isFinite).sort((a, b) => a - b);
  const price = sizes.map((size, index) => {
    onProgress?.(index / sizes.length);
    const policy = own(size);
    const nominalPolicy = isNominal ? policy : (ofNominal?.(size) ?? Number.NaN);
    return { size, policy, nominalPolicy, best: best(size) };
  });
  const costliest = costliestPairs(problem, family, solver, solution, baseline);
  const { size, sizeLabel } = family;
  return { nominal, baseline, differing, price, costliest, size, sizeLabel };
}
