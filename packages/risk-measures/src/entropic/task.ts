import {
  type Criterion,
  idLookup,
  type Mdp,
  type PolicyTable,
  type StationaryTable,
} from "@ballast-rl/core-mdp";
import { hasActions, initialDistribution, isTerminal } from "@ballast-rl/core-mdp/bellman";
import { Budget, DEFAULT_MAX_SWEEPS, unmerged } from "@ballast-rl/core-mdp/internal";
import { type ReturnOptions, returnCriterionOf } from "../criterion.js";
import type { Gamble, GambleSetting } from "./gamble.js";

/** A model and its options, checked. */
export interface Task extends GambleSetting {
  readonly criterion: Criterion;
  readonly options: ReturnOptions;
  readonly budget: Budget;
  /** A policy to evaluate, instead of optimising. */
  readonly policy: PolicyTable | undefined;
}

export function taskOf(model: Mdp, options: ReturnOptions, policy?: PolicyTable): Task {
  const criterion = returnCriterionOf(options);
  // Backward induction ends by itself, however many passes EVaR asks for.
  const { maxSweeps = criterion === "total" ? DEFAULT_MAX_SWEEPS : Infinity } = options;
  const mdp = unmerged(model);
  const targets = new Set(options.target?.flatMap(idLookup(mdp).labelled));
  return {
    mdp,
    ends: mdp.stateIds.map((_, state) => targets.has(state) || isTerminal(mdp, state)),
    initial: initialDistribution(mdp, options.initial),
    sense: options.agent === "min" ? -1 : 1,
    criterion,
    options,
    budget: new Budget(maxSweeps, options.onProgress),
    policy,
  };
}

/** A choice among the gamble's pairs, as a table for the model. States without one keep their first action. */
export function tableOfChoice({ mdp }: Task, gamble: Gamble, choice: Int32Array): StationaryTable {
  const actions = new Int32Array(mdp.stateCount).map((_, state) => {
    if (!hasActions(mdp, state)) return -1;
    return mdp.pairAction[choice[state] < 0 ? mdp.pairStart[state] : gamble.source[choice[state]]];
  });
  return { kind: "deterministic", actions };
}
