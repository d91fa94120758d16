import {
  type DeterministicTable,
  idLookup,
  type Log,
  type PolicyTable,
} from "@ballast-rl/core-mdp";
import { hasActions } from "@ballast-rl/core-mdp/internal";
import { doublePessimism } from "../double-pessimism/learn.js";
import type { Evidence } from "./evidence/evidence.js";
import type { Settings } from "./options.js";

function withRewardsOf({ locate, estimatedReward }: Evidence, log: Log): Log {
  const reward = log.reward.map((logged, row) => {
    if (log.count[row] === 0) return logged;
    const [state, action, next] = [log.state[row], log.action[row], log.next[row]];
    return estimatedReward[locate({ state, action, next, ended: log.ended[row] === 1 })];
  });
  return { ...log, reward };
}

/** Runs double-pessimism Q-learning, and puts what it finds in the evidence's numbering. */
export function replayed(
  log: Log,
  evidence: Evidence,
  { discount, horizon, confidence, rewardRange, ambiguity, radius, bonus }: Settings,
): { policy: PolicyTable; values: Float64Array; notes: readonly string[] } {
  const { mdp, worstValue, rewardSource } = evidence;
  const known = rewardSource === "structure";
  const found = doublePessimism(known ? withRewardsOf(evidence, log) : log, {
    discount,
    horizon,
    confidence,
    rewardRange: known ? evidence.rewardRange : rewardRange,
    ambiguity,
    radius,
    bonus,
  });
  const lookup = idLookup(mdp);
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
  return {
    policy: steps ? { kind: "by-step", steps } : tableOf(found.actions),
    values,
    notes: found.notes,
  };
}
