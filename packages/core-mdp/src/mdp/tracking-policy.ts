import { InputError } from "../errors.js";
import type { Mdp } from "./mdp.js";

/**
 * One step's rules. State `s` owns rules `start[s]` up to `start[s + 1]`, in rising order of `from`,
 * and follows the last whose `from` the total so far has reached. A state without actions has none.
 */
export interface TrackingTable {
  readonly start: Int32Array;
  /** The least total at which each rule applies. It is −Infinity for a state's first. */
  readonly from: Float64Array;
  /** Each rule's index into `actionIds`. */
  readonly actions: Int32Array;
}

/**
 * A policy that acts on the state, the step and the total so far: the sum of γᵗrₜ over the earlier
 * steps. `actionProbabilities` reads it, and `policyLines` writes it.
 */
export interface TrackingPolicy {
  readonly kind: "tracking";
  /** Whether the total is of rewards, or of costs that the agent minimises. */
  readonly paid: "reward" | "cost";
  readonly steps: readonly TrackingTable[];
  /** The rules for all later steps, if the policy goes on for ever. */
  readonly thereafter?: TrackingTable | undefined;
}

/** An action, with the least total at which it is taken. */
export type TrackingRule = readonly [from: number, action: number];

/** The heading of `from` in a policy's file. */
export const TOTAL_HEADINGS = {
  reward: "reward_so_far_at_least",
  cost: "cost_so_far_at_least",
} as const;

export const TRACKS_TOTAL =
  "This policy acts on the total so far, so only `risk: static-cvar` evaluates it. With `level: 1` that is its mean.";

/** Packs each state's rules, which are in rising order. */
export function trackingTableOf(
  { stateCount }: Mdp,
  rulesOf: (state: number) => readonly TrackingRule[],
): TrackingTable {
  const start = new Int32Array(stateCount + 1);
  const from: number[] = [];
  const actions: number[] = [];
  for (let state = 0; state < stateCount; state++) {
    for (const [least, action] of rulesOf(state)) {
      from.push(from.length === start[state] ? -Infinity : least);
      actions.push(action);
    }
    start[state + 1] = from.length;
  }
  return { start, from: Float64Array.from(from), actions: Int32Array.from(actions) };
}

/** A state's rules at a time step. */
export function rulesAt(policy: TrackingPolicy, state: number, step: number): TrackingRule[] {
  const table = policy.steps[step] ?? (step >= 0 ? policy.thereafter : undefined);
  if (!table)
    throw new InputError(`The policy has ${policy.steps.length} steps, so none numbered ${step}.`);
  const rules: TrackingRule[] = [];
  for (let rule = table.start[state]; rule < table.start[state + 1]; rule++)
    rules.push([table.from[rule], table.actions[rule]]);
  return rules;
}

/** Every rule, by ids. One without a `step` covers all later steps, and one without `from` any total. */
export function* namedRules(
  mdp: Mdp,
  policy: TrackingPolicy,
): Iterable<{ step: number | undefined; state: string; from: number | undefined; action: string }> {
  const { length } = policy.steps;
  for (let step = 0; step < length + Number(Boolean(policy.thereafter)); step++)
    for (const [state, id] of mdp.stateIds.entries())
      for (const [from, action] of rulesAt(policy, state, step))
        yield {
          step: step < length ? step : undefined,
          state: id,
          from: from > -Infinity ? from : undefined,
          action: mdp.actionIds[action],
        };
}

/**
 * The index of the action that a tracking policy takes, or −1 if the state has none.
 *
 * @param soFar - The sum of γᵗrₜ over the steps before this one.
 * @example
 * env.step(trackedAction(policy, state, step, soFar));
 */
export function trackedAction(
  policy: TrackingPolicy,
  state: number,
  step: number,
  soFar: number,
): number {
  if (!Number.isFinite(soFar))
    throw new InputError(`This policy needs the ${policy.paid} so far, as a number.`);
  return rulesAt(policy, state, step).findLast(([from]) => from <= soFar)?.[1] ?? -1;
}
