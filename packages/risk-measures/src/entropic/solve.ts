import { InputError, type Mdp, type PolicyTable, type Solution } from "@ballast-rl/core-mdp";
import { requirePolicy } from "@ballast-rl/core-mdp/bellman";
import { DEFAULT_TOLERANCE, idsOfPair } from "@ballast-rl/core-mdp/internal";
import { is, type OptionsOf, parseOptions, required } from "@ballast-rl/core-mdp/options";
import { returnOptions } from "../criterion.js";
import { searchEvar } from "./evar-search.js";
import { type ErmAnswer, type ErmSolver, errorOf } from "./problem.js";
import { stateLowerBounds } from "./state-bounds.js";
import { type EntropicTask, entropicTaskOf } from "./task.js";
import { timedSolver } from "./timed/solver.js";
import { type ErmMethod, methodOption } from "./total/methods.js";
import { totalSolver } from "./total/solver.js";

const entropicOptions = { ...returnOptions, method: methodOption };
export type EntropicOptions = OptionsOf<typeof entropicOptions>;

const ermOptions = {
  beta: required(is.nonNegative, "Risk aversion β, in inverse units of reward. 0 is risk-neutral."),
  ...entropicOptions,
};
export type ErmOptions = OptionsOf<typeof ermOptions>;

const evarOptions = {
  level: required(
    is.numberThat("a tail share above 0 and up to 1, such as 0.05", (n) => n > 0 && n <= 1),
    "Tail probability α. A smaller one is more risk-averse, and 1 is risk-neutral.",
  ),
  ...entropicOptions,
};
export type EvarOptions = OptionsOf<typeof evarOptions>;

export interface EntropicSolution extends Omit<Solution, "values" | "return" | "bounds"> {
  /**
   * For ERM, each state's own, which may be infinite. The best policy for EVaR depends on where
   * episodes start, so there they are close lower bounds on this policy's EVaR from each state.
   */
  readonly values: Float64Array;
  /** The risk of the whole return, the draw of the first state included. */
  readonly return: number;
  /** For EVaR, the β whose ERM policy this is. */
  readonly beta: number;
  /** Where some ERM is infinite: a choice that leads round a loop whose losses outweigh its probability of ending. */
  readonly unbounded?: { readonly state: string; readonly action: string };
}

/**
 * Finds the policy whose whole return has the best entropic risk.
 *
 * @throws InputError under `total`, naming a state and action by which an episode could go on for ever.
 * @example
 * const { policy, values } = solveErm(gamblersRuin.model(), { beta: 0.5 });
 */
export function solveErm(mdp: Mdp, options: ErmOptions): EntropicSolution {
  return planErm(mdp, options);
}

/** The entropic risk of a given policy's whole return. */
export function evaluateErm(mdp: Mdp, policy: PolicyTable, options: ErmOptions): EntropicSolution {
  return planErm(mdp, options, requirePolicy(policy));
}

/**
 * Finds a policy whose whole return has the best entropic value at risk, to within `errorBound`.
 *
 * @throws InputError under `total`, naming a state and action by which an episode could go on for ever.
 * @example
 * const { policy, errorBound } = solveEvar(cliff.model(), { level: 0.2 });
 */
export function solveEvar(mdp: Mdp, options: EvarOptions): EntropicSolution {
  return planEvar(mdp, options);
}

/** The entropic value at risk of a given policy's whole return. */
export function evaluateEvar(
  mdp: Mdp,
  policy: PolicyTable,
  options: EvarOptions,
): EntropicSolution {
  return planEvar(mdp, options, requirePolicy(policy));
}

function planErm(mdp: Mdp, options: ErmOptions, policy?: PolicyTable): EntropicSolution {
  const { beta, tolerance } = parseOptions(ermOptions, options);
  const task = entropicTaskOf(mdp, options, policy);
  const answer = solverFor(task, options.method).solve(beta, tolerance ?? DEFAULT_TOLERANCE);
  const aim = tolerance ?? Math.max(DEFAULT_TOLERANCE, 4 * answer.rounding);
  return solutionOf(task, answer, answer.values, errorOf(answer), aim);
}

function planEvar(mdp: Mdp, options: EvarOptions, policy?: PolicyTable): EntropicSolution {
  const { level } = parseOptions(evarOptions, options);
  const task = entropicTaskOf(mdp, options, policy);
  const { best, errorBound, tolerance } = searchEvar(solverFor(task, options.method), level, task);
  const found = best.policy();
  const fixed = { ...task, policy: found };
  const values = stateLowerBounds(solverFor(fixed), best, level, tolerance, fixed);
  const answer = { ...best, policy: () => found, unbounded: undefined };
  return solutionOf(task, answer, values, errorBound, tolerance);
}

function solverFor(task: EntropicTask, method: ErmMethod = "auto"): ErmSolver {
  if (task.criterion === "total") return totalSolver(task, method);
  if (method === "auto" || method === "value-iteration") return timedSolver(task);
  throw new InputError(
    `The ${task.criterion} criterion is solved by backward induction. Other methods are for total.`,
  );
}

function solutionOf(
  { mdp, criterion, sense, budget }: EntropicTask,
  answer: ErmAnswer,
  values: Float64Array,
  errorBound: number,
  tolerance: number,
): EntropicSolution {
  // Adding 0 turns −0 into 0.
  const signed = values.map((value) => sense * value + 0);
  return {
    criterion,
    values: signed.slice(0, mdp.stateCount),
    policy: answer.policy(),
    return: signed[mdp.stateCount],
    beta: answer.beta,
    errorBound,
    tolerance,
    converged: errorBound <= tolerance,
    sweeps: budget.sweeps,
    ...(answer.unbounded !== undefined && { unbounded: idsOfPair(mdp, answer.unbounded) }),
  };
}
