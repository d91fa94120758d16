import type { Mdp } from "@ballast-rl/core-mdp";
import type { AmbiguitySet } from "../ambiguity-set.js";
import { ModelRow } from "../nature/row.js";

/** Each pair's worst expected reward plus discounted value, where nature answers every pair on its own. */
export function worstPairValues(
  mdp: Mdp,
  set: AmbiguitySet,
  discount: number,
  values: Float64Array,
): Float64Array {
  const adversary = set.prepare(mdp);
  const row = new ModelRow(mdp, { discount, rewarded: true, agent: 1 }, 1, adversary.seesZeros);
  row.values = values;
  adversary.beginSweep?.(values, 1);
  const worst = new Float64Array(mdp.pairCount);
  for (let state = 0; state < mdp.stateCount; state++) {
    // A row's outcomes leave out its own state's discounted value.
    for (let pair = mdp.pairStart[state]; pair < mdp.pairStart[state + 1]; pair++)
      worst[pair] = adversary.worstCase(row.load(state, pair)) + discount * values[state];
  }
  return worst;
}
