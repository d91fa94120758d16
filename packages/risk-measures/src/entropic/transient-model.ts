import { InputError, type Mdp, mdpFromRows, type Transition } from "@ballast-rl/core-mdp";
import { expandPayouts } from "@ballast-rl/core-mdp/bellman";

/**
 * The model in which each step is the last with probability 1 − `discount` (Su's equations 3.4 and
 * 3.5). Its total reward has the mean of the discounted one, but more risk. One state is added.
 *
 * @example
 * solveEvar(transientModel(mdp, 0.9), { level: 0.2 });
 */
export function transientModel(model: Mdp, discount: number): Mdp {
  if (!(discount >= 0 && discount < 1))
    throw new InputError(`discount must be at least 0 and below 1, not ${discount}.`);
  const mdp = expandPayouts(model);
  const { stateIds, actionIds, pairStart, rowStart } = mdp;
  let end = "end";
  while (stateIds.includes(end)) end += "'";

  function* transitions(): Iterable<Transition> {
    for (const [from, state] of stateIds.entries()) {
      // A terminal state gets an action, so that it keeps its place in the order.
      if (pairStart[from] === pairStart[from + 1])
        yield { state, action: actionIds[0], nextState: end, probability: 1 };
      for (let pair = pairStart[from]; pair < pairStart[from + 1]; pair++) {
        for (let t = rowStart[pair]; t < rowStart[pair + 1]; t++) {
          const row = { state, action: actionIds[mdp.pairAction[pair]], reward: mdp.reward[t] };
          const nextState = stateIds[mdp.successor[t]];
          yield { ...row, nextState, probability: discount * mdp.probability[t] };
          yield { ...row, nextState: end, probability: (1 - discount) * mdp.probability[t] };
        }
      }
    }
  }
  const initial = new Float64Array(mdp.stateCount + 1).fill(1 / mdp.stateCount, 0, mdp.stateCount);
  initial.set(mdp.initial ?? []);
  return { ...mdpFromRows(transitions()), labels: mdp.labels, initial };
}
