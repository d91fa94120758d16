import {
  type Criterion,
  type DeterministicTable,
  idLookup,
  type Mdp,
  type PolicyTable,
} from "@ballast-rl/core-mdp";
import {
  expandPayouts,
  hasActions,
  initialDistribution,
  isTerminal,
} from "@ballast-rl/core-mdp/bellman";
import { DEFAULT_MAX_SWEEPS, SweepBudget } from "@ballast-rl/core-mdp/internal";
import { type ReturnOptions, returnCriterionOf } from "../criterion.js";
import type { ErmModel, ErmModelSetting } from "./erm-model.js";

/** A model and its options, checked. */
export interface EntropicTask extends ErmModelSetting {
  readonly criterion: Criterion;
  readonly options: ReturnOptions;
  readonly budget: SweepBudget;
  /** A policy to evaluate, instead of optimising. */
  readonly policy: PolicyTable | undefined;
}

export function entropicTaskOf(
  model: Mdp,
  options: ReturnOptions,
  policy?: PolicyTable,
): EntropicTask {
  const criterion = returnCriterionOf(options);
  // Backward induction ends by itself, however many passes EVaR asks for.
  const { maxSweeps = criterion === "total" ? DEFAULT_MAX_SWEEPS : Infinity } = options;
  const mdp = expandPayouts(model);
  const targets = new Set(options.target?.flatMap(idLookup(mdp).labelled));
  return {
    mdp,
    ends: mdp.stateIds.map((_, state) => targets.has(state) || isTerminal(mdp, state)),
    initial: initialDistribution(mdp, options.initial),
    sense: options.agent === "min" ? -1 : 1,
    criterion,
    options,
    budget: new SweepBudget(maxSweeps, options.onProgress),
    policy,
  };
}

/** A choice among the ERM model's pairs, as a table for the model. States without one keep their first action. */
export function tableOfChoice(
  { mdp }: EntropicTask,
  ermModel: ErmModel,
  choice: Int32Array,
): DeterministicTable {
  const actions = new Int32Array(mdp.stateCount).map((_, state) => {
    if (!hasActions(mdp, state)) return -1;
    return mdp.pairAction[
      choice[state] < 0 ? mdp.pairStart[state] : ermModel.source[choice[state]]
    ];
  });
  return { kind: "deterministic", actions };
}
