import { InputError, type Mdp } from "@ballast-rl/core-mdp";
import { isTerminal } from "@ballast-rl/core-mdp/bellman";
import type { OnlineSettings } from "./options.js";
import { MAX_DRAWS } from "./schedule.js";

/** At the most draws for each, 2 GB. */
const MAX_TRANSITIONS = 2 ** 28 / MAX_DRAWS;

/**
 * What the learner is told of a model: the transitions that might happen, what each would pay,
 * and which states are terminal. Its probabilities are uniform, so that none of the true ones leaks.
 */
export function structureOf(mdp: Mdp, { support, unlisted }: OnlineSettings): Mdp {
  const { stateCount, pairCount, pairStart } = mdp;
  const widened = mdp.stateIds.map((_, state) => support === "all" && !isTerminal(mdp, state));
  const rowStart = new Int32Array(pairCount + 1);
  for (let state = 0; state < stateCount; state++) {
    for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++) {
      const length = widened[state] ? stateCount : mdp.rowStart[pair + 1] - mdp.rowStart[pair];
      rowStart[pair + 1] = rowStart[pair] + length;
      if (rowStart[pair + 1] <= MAX_TRANSITIONS) continue;
      throw new InputError(
        `The posterior would cover more than ${MAX_TRANSITIONS} transitions, which is the limit.` +
          (support === "all" ? " Set support to listed, to cover only the model's own." : ""),
      );
    }
  }

  const transitionCount = rowStart[pairCount];
  const successor = new Int32Array(transitionCount);
  const probability = new Float64Array(transitionCount);
  const reward = new Float64Array(transitionCount);
  const onArrival = lowestOnArrival(mdp);
  for (let state = 0; state < stateCount; state++) {
    for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++) {
      const [start, end] = [rowStart[pair], rowStart[pair + 1]];
      const listed = mdp.successor.subarray(mdp.rowStart[pair], mdp.rowStart[pair + 1]);
      const paid = mdp.reward.subarray(mdp.rowStart[pair], mdp.rowStart[pair + 1]);
      const lowest = paid.reduce((a, b) => Math.min(a, b));
      probability.fill(1 / (end - start), start, end);
      if (!widened[state]) {
        successor.set(listed, start);
        reward.set(paid, start);
        continue;
      }
      for (let next = 0; next < stateCount; next++) {
        successor[start + next] = next;
        const byArrival = unlisted === "arrival" && onArrival[next] < Infinity;
        reward[start + next] = byArrival ? onArrival[next] : lowest;
      }
      for (const [i, next] of listed.entries()) reward[start + next] = paid[i];
    }
  }
  return { ...mdp, transitionCount, rowStart, successor, probability, reward, payouts: undefined };
}

/** Infinity for a state that nothing leads to. The loop that marks an end is no arrival. */
function lowestOnArrival(mdp: Mdp): Float64Array {
  const { pairStart, rowStart, successor, reward } = mdp;
  const lowest = new Float64Array(mdp.stateCount).fill(Infinity);
  for (let state = 0; state < mdp.stateCount; state++) {
    if (isTerminal(mdp, state)) continue;
    for (let t = rowStart[pairStart[state]]; t < rowStart[pairStart[state + 1]]; t++)
      lowest[successor[t]] = Math.min(lowest[successor[t]], reward[t]);
  }
  return lowest;
}
