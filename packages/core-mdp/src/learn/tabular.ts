import type { Env } from "../env/env.js";
import type { Policy } from "../env/policy.js";
import type { Discrete } from "../env/spaces.js";
import { InputError } from "../errors.js";
import type { Mdp } from "../mdp/mdp.js";
import { type StationaryTable, tableOf } from "../mdp/policy-table.js";
import { sum } from "../vectors.js";
import type { TabularLearner } from "./learner.js";

/** The most numbers in one learner's tables: 4 GB of them. */
const MAX_ENTRIES = 500_000_000;

/** @param tables - How many numbers the learner keeps for each state and action. */
export function requireDiscrete(env: Env, tables: number): void {
  const { observationSpace: states, actionSpace: actions } = env;
  if (states.kind !== "discrete" || actions.kind !== "discrete")
    throw new InputError("A tabular learner needs discrete observations and actions.");
  if (states.size * actions.size * tables > MAX_ENTRIES) {
    throw new InputError(
      `${states.size} states × ${actions.size} actions × ${tables} tables is over the limit of ${MAX_ENTRIES} entries.`,
    );
  }
}

/** 1 for each action that can be taken now. */
export function availableActions(env: Env<Discrete, Discrete>): Uint8Array {
  return env.actionMask?.() ?? new Uint8Array(env.actionSpace.size).fill(1);
}

/** Acts by a learner's `choices`, and takes action 0 in a state that it never saw. */
export function choicePolicy(choices: Float64Array, actionCount: number): Policy<number, number> {
  const randomized = choices.some((share) => share > 0 && share < 1);
  return {
    kind: "stationary",
    randomized,
    act(state, random) {
      const row = choices.subarray(state * actionCount, (state + 1) * actionCount);
      return randomized && sum(row) > 0 ? random.categorical(row) : Math.max(0, row.indexOf(1));
    },
  };
}

/** The `choices` of a policy that takes one action in each state, or none where `actionOf` gives −1. */
export function deterministicChoices(
  stateCount: number,
  actionCount: number,
  actionOf: (state: number) => number,
): Float64Array {
  const choices = new Float64Array(stateCount * actionCount);
  for (let state = 0; state < stateCount; state++) {
    const action = actionOf(state);
    if (action >= 0) choices[state * actionCount + action] = 1;
  }
  return choices;
}

/** What differs between tabular learners. */
export interface TabularParts extends Pick<TabularLearner, "metrics" | "choices" | "state"> {
  readonly actionCount: number;
  readonly counts: { readonly steps: number };
  /** Learns from a step, an episode or a batch, and raises `counts.steps`. */
  advance(): void;
}

/** A learner from its parts. Any further members are kept. */
export function tabularLearner<Parts extends TabularParts>({
  actionCount,
  counts,
  advance,
  ...members
}: Parts): TabularLearner & Omit<Parts, "actionCount" | "counts" | "advance"> {
  return {
    ...members,
    get steps() {
      return counts.steps;
    },
    advanceTo(steps: number) {
      while (counts.steps < steps) advance();
    },
    policy: () => choicePolicy(members.choices(), actionCount),
  };
}

/**
 * What was learned in a model's `mdpEnv`, as a table for that model, so that it can be evaluated
 * exactly. A state that the learner never saw gets its first action.
 */
export function learnedTable(mdp: Mdp, learner: TabularLearner): StationaryTable {
  const { stateCount, pairStart, pairAction, actionIds } = mdp;
  const choices = learner.choices();
  if (choices.length !== stateCount * actionIds.length)
    throw new InputError("The learner's states and actions are not this model's.");
  const probabilities = new Float64Array(mdp.pairCount);
  for (let state = 0; state < stateCount; state++) {
    const [first, end] = [pairStart[state], pairStart[state + 1]];
    for (let pair = first; pair < end; pair++)
      probabilities[pair] = choices[state * actionIds.length + pairAction[pair]];
    if (first < end && sum(probabilities, first, end) === 0) probabilities[first] = 1;
  }
  return tableOf(mdp, probabilities);
}
