// The solver, in AssemblyScript. It needs no warm-up, and runs wherever WebAssembly does.
// `src/solve/kernel.ts` has the signatures as a program sees them.

import { choice } from "./backup";
import { Ints } from "./memory";
import { pairStart, stateCount } from "./model";
import { originalPair, originalState } from "./renumber";

export { hold, loadHost, loadIntervals, loadL1, loadNominal, useOperator } from "./backup";
export { beginInduction, stepBack } from "./finite-horizon";
export { addTransition } from "./linear/chain";
export { solveChain } from "./linear/given-chain";
export { allocate, reset } from "./memory";
export {
  fixAll,
  loadGraph,
  loadObjective,
  lowestReward,
  setRewardRange,
  summariseRewards,
} from "./model";
export {
  above,
  below,
  cyclic,
  cyclicCount,
  errorBound,
  maximisersWitness,
  minimisersWitness,
  provable,
  witnessCount,
} from "./proof";
export { decompose, order, settleCertain, solve, unknownCount } from "./solve";
export { certain, certainCount } from "./undiscounted/almost-sure";

/** Writes each state's chosen action, or −1 where it has none. */
export function writeActions(pairAction: Ints, actions: Ints): void {
  for (let state = 0; state < stateCount; state++) {
    const acts = pairStart[state] < pairStart[state + 1];
    actions[originalState(state)] = acts ? pairAction[originalPair(state, choice[state])] : -1;
  }
}
