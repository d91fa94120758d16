import { findPair, tableAt } from "@ballast-rl/core-mdp/bellman";
import type { EmpiricalModel } from "../estimate/model.js";
import { evaluate, type StagedPolicy } from "../estimate/values.js";
import { safestPolicy } from "../guarantee/model-bound.js";
import { type Departures, departFrom, departuresOf } from "./improve.js";

/** In standard errors, the advantage that makes a departure likely to help, and clear. */
const [LIKELY, CLEAR] = [0.5, 2];
/** The share of the likely departures' estimated gain that a more careful policy must keep, to be preferred. */
const KEPT_GAIN = { safest: 1 / 3, clear: 0.9 };
/** It is fixed, so that asking for another confidence changes the bounds and not the policy. */
const FAILURE = 0.05;

/**
 * The most careful departures that keep enough of the gain. Many weak ones are worth making only
 * where they add up to much, as they do when there are many states.
 */
export function chooseDepartures(model: EmpiricalModel, practice: StagedPolicy): Departures {
  const { problem } = model;
  const likely = departuresOf(model, practice, LIKELY);
  const kept = evaluate(model, practice).return;
  const gainOf = (departures: Departures): number =>
    evaluate(model, departFrom(problem, practice, departures)).return - kept;
  const gain = gainOf(likely);
  if (!(gain > 0)) return likely;
  const safest = problem.rewards.source === "structure" && safestDepartures(model, likely);
  if (safest && gainOf(safest) >= KEPT_GAIN.safest * gain) return safest;
  const clear = departuresOf(model, practice, CLEAR);
  return gainOf(clear) >= KEPT_GAIN.clear * gain ? clear : likely;
}

/** With a structure that lists rewards, guarantees are tight enough to choose by. */
function safestDepartures(model: EmpiricalModel, like: Departures): Departures | undefined {
  const safest = safestPolicy(model.problem, model.sample.counts, FAILURE);
  if (!safest) return undefined;
  return like.map((own, stage) => {
    const table = tableAt(safest, stage);
    if (table.kind !== "deterministic") return own;
    return own.map((_, state) => findPair(model.problem.layout.mdp, state, table.actions[state]));
  });
}
