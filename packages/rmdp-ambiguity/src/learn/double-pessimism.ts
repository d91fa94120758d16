import {
  type DeterministicTable,
  InputError,
  idLookup,
  type PolicyTable,
} from "@ballast-rl/core-mdp";
import { hasActions } from "@ballast-rl/core-mdp/bellman";
import { doublePessimism } from "../double-pessimism/learn.js";
import type { Evidence } from "./evidence.js";
import type { LogProblem } from "./problem/problem.js";
import type { PlannedPolicy } from "./robust.js";
import type { LearnSettings } from "./settings.js";

/** Runs double-pessimism Q-learning, and puts what it finds in the evidence's numbering. */
export async function planByDoublePessimism(
  { mdp, worstValue }: Evidence,
  { log, layout, outcomes, rewards }: LogProblem,
  { discount, horizon, confidence, ambiguity, radius, radii, bonus }: LearnSettings,
): Promise<PlannedPolicy> {
  const lookup = idLookup(mdp);
  const byPair = await radii?.(layout.mdp);
  if (byPair && byPair.length !== mdp.pairCount)
    throw new InputError(
      `radii must give ${mdp.pairCount} numbers, one for each pair, not ${byPair.length}.`,
    );
  const listed = (logged: number, row: number): number =>
    rewards.ofOutcome[outcomes.ofRow[row]] ?? logged;
  const paid = rewards.source === "structure" ? { ...log, reward: log.reward.map(listed) } : log;
  const found = doublePessimism(paid, {
    discount,
    horizon,
    confidence,
    rewardRange: rewards.range,
    ambiguity,
    radius: byPair ? (state, action) => byPair[lookup.pair(state, action)] : radius,
    bonus,
  });
  const values = Float64Array.from(mdp.stateIds, (_, state) =>
    hasActions(mdp, state) ? worstValue : 0,
  );
  for (const [own, id] of log.stateIds.entries())
    if (found.actions[own] >= 0) values[lookup.state(id)] = found.values[own];

  /** A state that the log lacks takes its first action. */
  function tableOf(chosen: Int32Array): DeterministicTable {
    const actions = Int32Array.from(mdp.stateIds, (_, state) =>
      hasActions(mdp, state) ? mdp.pairAction[mdp.pairStart[state]] : -1,
    );
    for (const [own, id] of log.stateIds.entries())
      if (chosen[own] >= 0)
        actions[lookup.state(id)] = mdp.pairAction[lookup.pair(id, log.actionIds[chosen[own]])];
    return { kind: "deterministic", actions };
  }
  const steps = found.actionsByStep?.map(tableOf);
  const policy: PolicyTable = steps ? { kind: "by-step", steps } : tableOf(found.actions);
  return { policy, values, notes: found.notes };
}
