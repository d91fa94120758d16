import { type Log, type Mdp, type Random, solveNominal } from "@ballast-rl/core-mdp";
import { sum } from "@ballast-rl/core-mdp/statistics";

interface Walk {
  readonly discount: number;
  readonly length: number;
  /** Actions no likelier than this are never taken, so coverage is partial. */
  readonly least: number;
  readonly random: Random;
}

/** One walk under a softmax of the optimal action values. The log is numbered as the model is. */
export function softmaxLog(mdp: Mdp, { discount, length, least, random }: Walk): Log {
  const { stateIds, actionIds, pairStart, rowStart } = mdp;
  const weights = softmaxWeights(mdp, discount, least);
  const [state, action, next, ended, line] = Array.from(
    { length: 5 },
    () => new Int32Array(length),
  );
  const reward = new Float64Array(length);
  for (let row = 0; row < length; row++) {
    state[row] = row === 0 ? random.integer(mdp.stateCount) : next[row - 1];
    const pair = random.categorical(weights, pairStart[state[row]], pairStart[state[row] + 1]);
    const transition = random.categorical(mdp.probability, rowStart[pair], rowStart[pair + 1]);
    action[row] = mdp.pairAction[pair];
    next[row] = mdp.successor[transition];
    reward[row] = mdp.reward[transition];
    line[row] = row + 1;
  }
  const columns = { state, action, next, reward, ended, line };
  const count = new Float64Array(length).fill(1);
  return { name: "The walk", length, stateIds, actionIds, ...columns, count, notes: [] };
}

function softmaxWeights(mdp: Mdp, discount: number, least: number): Float64Array {
  const { pairStart, rowStart, successor, probability, reward } = mdp;
  const { values } = solveNominal(mdp, { discount });
  const weights = new Float64Array(mdp.pairCount);
  for (let state = 0; state < mdp.stateCount; state++) {
    const own = weights.subarray(pairStart[state], pairStart[state + 1]);
    for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++) {
      let advantage = -values[state];
      for (let t = rowStart[pair]; t < rowStart[pair + 1]; t++)
        advantage += probability[t] * (reward[t] + discount * values[successor[t]]);
      weights[pair] = Math.exp(advantage);
    }
    const total = sum(own);
    own.set(own.map((weight) => (weight > least * total ? weight : 0)));
  }
  return weights;
}
