import { InputError } from "../errors.js";
import { quote } from "../format.js";
import { initialDistribution } from "../mdp/initial.js";
import { hasActions, type Id, idLookup, type Mdp } from "../mdp/mdp.js";
import { type PolicyTable, pairProbabilities, tableAt } from "../mdp/policy-table.js";
import { type Backup, type BackupSetting, isOrdinary, type Sense } from "./backup.js";
import { SweepBudget } from "./budget.js";
import { backwardInduction } from "./finite-horizon.js";
import { solveByComponents } from "./infinite-horizon.js";
import {
  type Criterion,
  criterionOf,
  DEFAULT_MAX_SWEEPS,
  DEFAULT_TOLERANCE,
  type SolveOptions,
} from "./options.js";
import type { BellmanProblem, BellmanResult, BuiltInOperator } from "./problem.js";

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
 * @param builtIn - The same operator, if the solver has it built in.
 */
export function solveBellman<Operator extends Backup>(
  mdp: Mdp,
  operator: (setting: BackupSetting) => Operator,
  options: SolveOptions,
  policy?: PolicyTable,
  builtIn?: BuiltInOperator,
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
  const initial = (!options.initial && mdp.initial) || initialDistribution(mdp, options.initial);
  const agent = options.agent === "min" ? -1 : 1;
  const rewarded = criterion !== "reach";
  const timed = policy?.kind === "by-step" ? policy : undefined;
  if (timed && horizon === undefined && !(timed.thereafter && criterion === "discounted")) {
    throw new InputError(
      `A policy that changes with time needs a horizon${timed.thereafter ? " or a discount below 1" : ""}.`,
    );
  }

  const { labelled } = idLookup(mdp);
  const statesOf = (names: readonly Id[] = []): readonly number[] =>
    names.length === 1 ? labelled(names[0]) : names.flatMap(labelled);
  const plainly = options.method === "value-iteration";
  const problem: BellmanProblem = {
    mdp,
    criterion,
    targets: statesOf(options.target),
    avoided: statesOf(options.avoid),
    agent,
    tolerance,
    lenient: options.tolerance === undefined,
    budget: new SweepBudget(maxSweeps, options.onProgress),
    // The reference shares no operator with the default method.
    builtIn: plainly ? undefined : builtIn,
    backup(discount, rewarded) {
      const backup = operator({ discount, rewarded, agent });
      // Terminal and target states are never backed up, and keep their first action.
      for (let s = 0; s < mdp.stateCount; s++)
        if (hasActions(mdp, s)) backup.policy[mdp.pairStart[s]] = 1;
      return backup;
    },
  };
  const warmStart = options.warmStart && warmValues(mdp, options.warmStart);

  let result: BellmanResult;
  if (horizon === undefined) {
    result = solveByComponents(problem, {
      discount,
      policy: policy && pairProbabilities(mdp, tableAt(policy, timed?.steps.length ?? 0)),
      warmStart: discount < 1 ? warmStart : undefined,
      plainly,
    });
    if (timed) result = backwardInduction(problem, discount, timed.steps.length, timed, result);
  } else {
    result = backwardInduction(problem, discount, horizon, policy);
  }

  const { witnesses, ...proved } = result;
  return {
    solution: {
      criterion,
      ...proved,
      policy: policy ?? proved.policy,
      return: meanUnder(initial, proved.values),
      converged: proved.errorBound <= proved.tolerance,
      sweeps: problem.budget.sweeps,
    },
    replay(sense, step, visit) {
      if (!(Number.isInteger(step) && step >= 0 && step < Math.max(horizon ?? Infinity, 1))) {
        throw new InputError(
          `There is no step ${step}${horizon ? ` in a horizon of ${horizon}` : ""}.`,
        );
      }
      const backup = operator({ discount, rewarded, agent });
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

/**
 * An infinite value counts only if the episode can start there. The sums are Kahan's, since over many
 * states a plain one would lose more than the values' own error bound.
 */
function meanUnder(initial: Float64Array, values: Float64Array): number {
  let [total, totalLost, mass, massLost] = [0, 0, 0, 0];
  for (let state = 0; state < values.length; state++) {
    if (initial[state] === 0) continue;
    if (values[state] === Infinity) return Infinity;
    const term = initial[state] * values[state] - totalLost;
    totalLost = total + term - total - term;
    total += term;
    const weight = initial[state] - massLost;
    massLost = mass + weight - mass - weight;
    mass += weight;
  }
  return total / mass;
}

function warmValues(mdp: Mdp, given: ArrayLike<number>): Float64Array {
  if (given.length !== mdp.stateCount)
    throw new InputError(`warmStart has ${given.length} values for ${mdp.stateCount} states.`);
  return Float64Array.from(given, (value, state) => {
    if (typeof value === "number" && !Number.isNaN(value)) return isOrdinary(value) ? value : 0;
    throw new InputError(`warmStart has ${value} for state ${quote(mdp.stateIds[state])}.`);
  });
}
