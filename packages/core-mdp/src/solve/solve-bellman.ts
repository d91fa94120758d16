import { InputError } from "../errors.js";
import { quote } from "../format.js";
import { initialDistribution } from "../mdp/initial.js";
import { hasActions, idLookup, type Mdp } from "../mdp/mdp.js";
import { type PolicyTable, pairProbabilities, tableAt } from "../mdp/policy-table.js";
import { type Backup, type BackupSetting, heldToPolicy, isOrdinary, type Sense } from "./backup.js";
import { SweepBudget } from "./budget.js";
import { policyIteration } from "./discounted/policy-iteration.js";
import { valueIteration } from "./discounted/value-iteration.js";
import { backwardInduction, precede } from "./finite-horizon.js";
import {
  type Criterion,
  criterionOf,
  DEFAULT_MAX_SWEEPS,
  DEFAULT_TOLERANCE,
  type SolveOptions,
} from "./options.js";
import { type BellmanProblem, type BellmanResult, toleranceFor } from "./problem.js";
import { solveUndiscounted } from "./undiscounted/solve.js";

/** Values, a policy, and what is proved about them. */
export interface Solution {
  readonly criterion: Criterion;
  /** By state. Only `reach-reward` can give Infinity. */
  readonly values: Float64Array;
  readonly policy: PolicyTable;
  /** The mean of `values` under the initial distribution. */
  readonly return: number;
  /**
   * No true value is further than this from `values`, and the policy earns no worse than that
   * either. It holds whether or not the solver converged. Infinity means that no bound is known.
   */
  readonly errorBound: number;
  /** The bound that was aimed for. */
  readonly tolerance: number;
  /** Whether `errorBound` is within `tolerance`. */
  readonly converged: boolean;
  /** For the undiscounted criteria without a horizon: a bracket around each state's value. */
  readonly bounds?: { readonly lower: Float64Array; readonly upper: Float64Array };
  readonly sweeps: number;
}

/** A solution, with the means to see again what a backup chose in it. */
export interface BellmanSolution<Operator extends Backup> {
  readonly solution: Solution;
  /**
   * Repeats the deciding backup of each non-terminal state, and calls `visit` right after it.
   *
   * @param sense - The sense of the player whose choices are wanted.
   */
  replay(sense: Sense, step: number, visit: (backup: Operator, state: number) => void): void;
}

/**
 * Solves a model under any criterion, for any Bellman operator.
 *
 * @param options - The caller checks them, against `solveOptions`.
 * @param policy - If given, it is evaluated instead.
 */
export function solveBellman<Operator extends Backup>(
  mdp: Mdp,
  operator: (setting: BackupSetting) => Operator,
  options: SolveOptions,
  policy?: PolicyTable,
): BellmanSolution<Operator> {
  if (options.criterion === "average") {
    throw new InputError(
      "The average criterion has a solver of its own: use solveAverage or evaluateAverage, from " +
        "@ballast-rl/rmdp-ambiguity/average-reward, with or without an ambiguity set.",
    );
  }
  const criterion = criterionOf(options);
  const {
    discount = 1,
    horizon,
    tolerance = DEFAULT_TOLERANCE,
    maxSweeps = horizon ?? DEFAULT_MAX_SWEEPS,
  } = options;
  const initial = initialDistribution(mdp, options.initial);
  const agent = options.agent === "min" ? -1 : 1;
  const rewarded = criterion !== "reach";
  const timed = policy?.kind === "by-step" ? policy : undefined;
  if (timed && horizon === undefined && !(timed.thereafter && criterion === "discounted")) {
    throw new InputError(
      `A policy that changes with time needs a horizon${timed.thereafter ? " or a discount below 1" : ""}.`,
    );
  }

  function backupAt(step: number, setting: BackupSetting): Operator {
    const backup = operator(setting);
    if (policy) backup.policy.set(pairProbabilities(mdp, tableAt(policy, step)));
    // Terminal and target states are never backed up, and keep their first action.
    else
      for (let s = 0; s < mdp.stateCount; s++)
        if (hasActions(mdp, s)) backup.policy[mdp.pairStart[s]] = 1;
    return backup;
  }

  const problem: BellmanProblem = {
    mdp,
    ...startingPoint(mdp, criterion, options),
    agent,
    rewarded,
    tolerance,
    lenient: options.tolerance === undefined,
    budget: new SweepBudget(maxSweeps, options.onProgress),
    backup(discount, rewarded) {
      const step = timed?.thereafter ? timed.steps.length : 0;
      const backup = backupAt(step, { discount, rewarded, agent });
      return policy ? heldToPolicy(backup) : backup;
    },
  };

  let result: BellmanResult;
  if (horizon !== undefined) {
    result = backwardInduction(problem, discount, horizon, timed);
  } else if (criterion === "discounted") {
    const solver = options.method === "value-iteration" ? valueIteration : policyIteration;
    result = solver(problem, discount);
    if (timed) result = precede(problem, discount, timed, result);
  } else {
    result = solveUndiscounted(problem, criterion);
  }

  const { witnesses, ...proved } = result;
  const aimedFor = toleranceFor(problem, proved.tolerance, proved.values);
  return {
    solution: {
      criterion,
      ...proved,
      policy: policy ?? proved.policy,
      tolerance: aimedFor,
      return: proved.values.reduce(
        (sum, value, s) => (initial[s] > 0 ? sum + initial[s] * value : sum),
        0,
      ),
      converged: proved.errorBound <= aimedFor,
      sweeps: problem.budget.sweeps,
    },
    replay(sense, step, visit) {
      if (!(Number.isInteger(step) && step >= 0 && step < Math.max(horizon ?? Infinity, 1))) {
        throw new InputError(
          `There is no step ${step}${horizon ? ` in a horizon of ${horizon}` : ""}.`,
        );
      }
      const backup = backupAt(step, { discount, rewarded, agent });
      // A player on the agent's side must back the very actions that the agent takes.
      const held = policy ?? (sense === agent ? proved.policy : undefined);
      if (held) backup.policy.set(pairProbabilities(mdp, tableAt(held, step)));
      for (const { values, states } of witnesses(sense, step)) {
        backup.read(values);
        for (const state of states) {
          if (held) backup.evaluate(state);
          else backup.improve(state);
          visit(backup, state);
        }
      }
    },
  };
}

/** Splits the states into those whose value is unknown, and the rest. */
function startingPoint(
  mdp: Mdp,
  criterion: Criterion,
  { target, warmStart, horizon }: SolveOptions,
): Pick<BellmanProblem, "free" | "start"> {
  const targets = new Set(target?.flatMap(idLookup(mdp).labelled));
  if (warmStart && warmStart.length !== mdp.stateCount) {
    throw new InputError(`warmStart has ${warmStart.length} values for ${mdp.stateCount} states.`);
  }

  const start = new Float64Array(mdp.stateCount);
  const free = new Int32Array(mdp.stateCount);
  let freeCount = 0;
  for (let state = 0; state < mdp.stateCount; state++) {
    if (targets.size > 0 && targets.has(state)) {
      start[state] = criterion === "reach" ? 1 : 0;
    } else if (hasActions(mdp, state)) {
      free[freeCount++] = state;
      if (warmStart && horizon === undefined)
        start[state] = warmValue(mdp, state, warmStart[state]);
    } else if (criterion === "reach-reward") {
      start[state] = Infinity;
    }
  }
  return { free: free.subarray(0, freeCount), start };
}

function warmValue(mdp: Mdp, state: number, value: number): number {
  if (typeof value === "number" && !Number.isNaN(value)) return isOrdinary(value) ? value : 0;
  throw new InputError(`warmStart has ${value} for state ${quote(mdp.stateIds[state])}.`);
}
