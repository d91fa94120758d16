import {
  type Id,
  InputError,
  idLookup,
  type Mdp,
  type Solution,
  type SolveOptions,
  type StationaryTable,
  solveNominal,
} from "@ballast-rl/core-mdp";
import { findPair, hasActions, pairProbabilities } from "@ballast-rl/core-mdp/bellman";
import { quote } from "@ballast-rl/core-mdp/format";

export interface DeceptionOptions extends SolveOptions {
  /** B(s): the ids of the states that can be shown in place of one. The truth always can. */
  readonly confusable: (state: string) => Iterable<Id>;
}

/** The policy's `values` under the worst adversary. `policy` is that adversary's, a table for `model`. */
export interface Deception extends Solution {
  /** The adversary's own problem. Its actions are the states to show, and its rewards are the agent's. */
  readonly model: Mdp;
}

/**
 * The exact worst case of a policy whose observations an adversary chooses, by Lemma 1 of Zhang and
 * others, "Robust Reinforcement Learning on State Observations with Learned Optimal Adversary":
 *
 *     V(s) = min over ŝ in B(s) of Σₐ π(a | ŝ) Σₛ′ p(s′ | s, a) [r + γ V(s′)].
 *
 * @example
 * worstDeception(mdp, policy, { discount: 0.9, confusable: (s) => [Number(s) + 1] }).values;
 */
export function worstDeception(
  mdp: Mdp,
  policy: StationaryTable,
  options: DeceptionOptions,
): Deception {
  const { confusable, ...solving } = options;
  if (typeof confusable !== "function")
    throw new InputError("confusable must be a function of a state's id.");
  const model = adversaryModel(mdp, pairProbabilities(mdp, policy), confusable);
  const agent = solving.agent === "min" ? "max" : "min";
  return { ...solveNominal(model, { ...solving, agent }), model };
}

function adversaryModel(
  mdp: Mdp,
  policy: Float64Array,
  confusable: DeceptionOptions["confusable"],
): Mdp {
  const { stateCount, stateIds, initial, labels } = mdp;
  const lookup = idLookup(mdp);
  const [pairStart, rowStart] = [[0], [0]];
  const [pairAction, successor, probability, reward]: number[][] = [[], [], [], []];
  for (let state = 0; state < stateCount; state++) {
    const shown = hasActions(mdp, state)
      ? [state, ...Array.from(confusable(stateIds[state]), lookup.state)]
      : [];
    // A policy that is shown a terminal state has no action to take.
    const usable = [...new Set(shown)].filter((seen) => hasActions(mdp, seen));
    for (const seen of usable.sort((a, b) => a - b)) {
      for (const [next, { mass, earned }] of outcomesOf(mdp, policy, state, seen)) {
        successor.push(next);
        probability.push(mass);
        reward.push(earned / mass);
      }
      pairAction.push(seen);
      rowStart.push(successor.length);
    }
    pairStart.push(pairAction.length);
  }
  return {
    stateCount,
    pairCount: pairAction.length,
    transitionCount: successor.length,
    stateIds,
    actionIds: stateIds,
    pairStart: Int32Array.from(pairStart),
    pairAction: Int32Array.from(pairAction),
    rowStart: Int32Array.from(rowStart),
    successor: Int32Array.from(successor),
    probability: Float64Array.from(probability),
    reward: Float64Array.from(reward),
    initial,
    labels,
  };
}

/** By successor, of acting in one state as the policy would in another. */
function outcomesOf(
  mdp: Mdp,
  policy: Float64Array,
  state: number,
  seen: number,
): Map<number, { mass: number; earned: number }> {
  const outcomes = new Map<number, { mass: number; earned: number }>();
  for (let choice = mdp.pairStart[seen]; choice < mdp.pairStart[seen + 1]; choice++) {
    if (policy[choice] === 0) continue;
    const action = mdp.pairAction[choice];
    const pair = findPair(mdp, state, action);
    if (pair < 0) {
      throw new InputError(
        `Shown state ${quote(mdp.stateIds[seen])}, the policy takes action ${quote(mdp.actionIds[action])}, which the true state ${quote(mdp.stateIds[state])} lacks.`,
      );
    }
    for (let t = mdp.rowStart[pair]; t < mdp.rowStart[pair + 1]; t++) {
      const weight = policy[choice] * mdp.probability[t];
      if (weight === 0) continue;
      const { mass, earned } = outcomes.get(mdp.successor[t]) ?? { mass: 0, earned: 0 };
      outcomes.set(mdp.successor[t], {
        mass: mass + weight,
        earned: earned + weight * mdp.reward[t],
      });
    }
  }
  return outcomes;
}
