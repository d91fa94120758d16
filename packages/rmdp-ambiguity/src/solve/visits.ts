import { Chain, reversed, solveChain } from "@ballast-rl/core-mdp/internal";
import { maxNorm } from "@ballast-rl/core-mdp/statistics";

/** How closely to solve a linear system: relative to its right-hand side, and with how many rounds at most. */
export interface Effort {
  readonly accuracy: number;
  readonly maxRounds: number;
}

/**
 * The expected discounted number of visits to each of `states`: d = μ + γPᵀd. The transposed chain
 * sends the rest of each state's outflow to an idle state, which keeps its diagonal.
 */
export function visitsOf(
  chain: Chain,
  states: Int32Array,
  discount: number,
  initial: Float64Array,
  { accuracy, maxRounds }: Effort,
): Float64Array {
  const idle = initial.length;
  const { start, end, heads } = reversed({ ...chain, heads: chain.successor }, states);
  const inflow = new Float64Array(heads.length);
  const next = start.slice();
  for (const state of states) {
    for (let edge = chain.start[state]; edge < chain.end[state]; edge++)
      inflow[next[chain.successor[edge]]++] = chain.probability[edge];
  }
  const transposed = new Chain(idle + 1, heads.length + states.length);
  for (const state of states) {
    transposed.freeze(state, {
      emit(_, sink) {
        for (let edge = start[state]; edge < end[state]; edge++)
          sink.add(heads[edge], inflow[edge]);
        sink.add(idle, chain.leaving[state] - transposed.leaving[state]);
      },
    });
  }
  const b = new Float64Array(idle + 1);
  b.set(initial);
  const visits = new Float64Array(idle + 1);
  solveChain(transposed, { states, discount, b }, visits, accuracy * maxNorm(b), maxRounds);
  return visits.subarray(0, idle);
}
