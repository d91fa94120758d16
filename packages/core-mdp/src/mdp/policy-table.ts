import type { Policy } from "../env/policy.js";
import { InputError } from "../errors.js";
import { formatChoice, quote } from "../format.js";
import type { Random } from "../random.js";
import { isArrayLike } from "../vectors.js";
import { requireDistribution } from "./distribution.js";
import { findPair, hasActions, type Mdp } from "./mdp.js";
import { TRACKS_TOTAL, type TrackingPolicy, trackedAction } from "./tracking-policy.js";

/** One action for each state, as an index into `actionIds`; −1 where a state has none. */
export interface DeterministicTable {
  readonly kind: "deterministic";
  readonly actions: ArrayLike<number>;
}

/** The probability of each of the model's state-action pairs, in the model's order. */
export interface RandomizedTable {
  readonly kind: "randomized";
  readonly probabilities: ArrayLike<number>;
}

export type StationaryTable = DeterministicTable | RandomizedTable;

/** One table for each time step, from the first. */
export interface StepwiseTable {
  readonly kind: "by-step";
  readonly steps: readonly StationaryTable[];
  /** The table for all later steps, if the policy goes on for ever. */
  readonly thereafter?: StationaryTable | undefined;
}

/** A policy for one MDP, as plain data. */
export type PolicyTable = StationaryTable | StepwiseTable;

/** Refuses what is not a policy, which could otherwise pass for a request to optimise. */
export function requirePolicy(policy: PolicyTable | TrackingPolicy): PolicyTable {
  if (policy?.kind === "tracking") throw new InputError(TRACKS_TOTAL);
  if (["deterministic", "randomized", "by-step"].includes(policy?.kind)) return policy;
  throw new InputError("A policy's kind is deterministic, randomized or by-step.");
}

export function requireSteps(
  { steps, thereafter }: StepwiseTable | TrackingPolicy,
  horizon: number,
): void {
  if (thereafter || steps.length === horizon) return;
  throw new InputError(`The policy has ${steps.length} steps for a horizon of ${horizon}.`);
}

/** The table that a policy follows at a time step. */
export function tableAt(policy: PolicyTable, step: number): StationaryTable {
  if (policy.kind !== "by-step") return policy;
  if (step in policy.steps) return policy.steps[step];
  if (policy.thereafter && step >= 0) return policy.thereafter;
  throw new InputError(`The policy has ${policy.steps.length} steps, so none numbered ${step}.`);
}

/**
 * What a policy does in a state, given by index: each action's id with its positive probability.
 *
 * @param soFar - The discounted total of the earlier steps, which only a tracking policy needs.
 * @example
 * actionProbabilities(mdp, policy, 0); // { wait: 0.25, repair: 0.75 }
 */
export function actionProbabilities(
  mdp: Mdp,
  policy: PolicyTable | TrackingPolicy,
  state: number,
  step = 0,
  soFar = step === 0 ? 0 : Number.NaN,
): Record<string, number> {
  if (policy.kind === "tracking") {
    const action = trackedAction(policy, state, step, soFar);
    return action < 0 ? {} : { [mdp.actionIds[action]]: 1 };
  }
  const table = tableAt(policy, step);
  const taken: [string, number][] = [];
  for (let pair = mdp.pairStart[state]; pair < mdp.pairStart[state + 1]; pair++) {
    const action = mdp.pairAction[pair];
    const probability =
      table.kind === "randomized"
        ? table.probabilities[pair]
        : Number(table.actions[state] === action);
    if (probability > 0) taken.push([mdp.actionIds[action], probability]);
  }
  return Object.fromEntries(taken);
}

/** What a policy does in a state at the first step, in words. */
export function describeChoice(
  mdp: Mdp,
  policy: PolicyTable | TrackingPolicy,
  state: number,
): string {
  return formatChoice(actionProbabilities(mdp, policy, state));
}

/** Checks a table against a model, and returns the probability of each pair. */
export function pairProbabilities(mdp: Mdp, table: StationaryTable): Float64Array {
  const deterministic = table.kind === "deterministic";
  const entries = deterministic ? table.actions : table.probabilities;
  const expected = deterministic ? mdp.stateCount : mdp.pairCount;
  if (!isArrayLike(entries)) {
    throw new InputError(
      "A policy is deterministic, with actions, or randomized, with probabilities.",
    );
  }
  if (entries.length !== expected) {
    const unit = deterministic ? "states" : "state-action pairs";
    throw new InputError(`The policy has ${entries.length} entries for ${expected} ${unit}.`);
  }

  const probabilities = deterministic
    ? new Float64Array(mdp.pairCount)
    : Float64Array.from(entries);
  for (let state = 0; state < mdp.stateCount; state++) {
    if (!hasActions(mdp, state)) continue;
    const where = (): string => `The policy in state ${quote(mdp.stateIds[state])}`;
    if (deterministic) {
      const pair = findPair(mdp, state, entries[state]);
      if (pair < 0) throw new InputError(`${where()} takes unavailable action ${entries[state]}.`);
      probabilities[pair] = 1;
    } else {
      requireDistribution(where, probabilities, mdp.pairStart[state], mdp.pairStart[state + 1]);
    }
  }
  return probabilities;
}

/** The simplest table with these probabilities of pairs. */
export function tableOf(mdp: Mdp, probabilities: Float64Array): StationaryTable {
  const actions = new Int32Array(mdp.stateCount).fill(-1);
  for (let state = 0; state < mdp.stateCount; state++) {
    for (let pair = mdp.pairStart[state]; pair < mdp.pairStart[state + 1]; pair++) {
      if (probabilities[pair] === 0) continue;
      if (actions[state] >= 0) return { kind: "randomized", probabilities: probabilities.slice() };
      actions[state] = mdp.pairAction[pair];
    }
  }
  return { kind: "deterministic", actions };
}

/** The policy for a horizon of 0, at which any is as good as another. */
export function firstActions(mdp: Mdp): StationaryTable {
  const { pairStart, pairAction } = mdp;
  const actions = Int32Array.from(mdp.stateIds, (_, state) =>
    pairStart[state] < pairStart[state + 1] ? pairAction[pairStart[state]] : -1,
  );
  return { kind: "deterministic", actions };
}

/** Lets a table act in the model's `mdpEnv`. */
export function tablePolicy(mdp: Mdp, policy: PolicyTable): Policy<number, number> {
  if ((policy as PolicyTable | TrackingPolicy).kind === "tracking")
    throw new InputError("This policy acts on the total so far. Keep it, and call trackedAction.");
  const tables =
    policy.kind === "by-step"
      ? [...policy.steps, ...(policy.thereafter ? [policy.thereafter] : [])]
      : [policy];
  for (const table of tables) pairProbabilities(mdp, table);
  const randomized = tables.some((table) => table.kind === "randomized");

  function act(state: number, step: number, random: Random): number {
    const table = tableAt(policy, step);
    if (!hasActions(mdp, state)) return -1;
    if (table.kind === "deterministic") return table.actions[state];
    const { pairStart, pairAction } = mdp;
    const pair = random.categorical(table.probabilities, pairStart[state], pairStart[state + 1]);
    return pairAction[pair];
  }

  return policy.kind === "by-step"
    ? { kind: "by-step", randomized, act }
    : { kind: "stationary", randomized, act: (state, random) => act(state, 0, random) };
}
