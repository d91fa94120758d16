import { InputError, type Mdp, type StationaryTable } from "@ballast-rl/core-mdp";
import { pairProbabilities, tableOf } from "@ballast-rl/core-mdp/bellman";

/**
 * The policy that, with this chance, takes any of a state's actions in place of its own.
 *
 * @example
 * evaluateNominal(mdp, withRandomActions(mdp, policy, 0.2), { discount: 0.99 });
 */
export function withRandomActions(
  mdp: Mdp,
  policy: StationaryTable,
  chance: number,
): StationaryTable {
  if (!(chance >= 0 && chance <= 1))
    throw new InputError(`The chance of a random action must be from 0 to 1, not ${chance}.`);
  const probabilities = pairProbabilities(mdp, policy);
  for (let state = 0; state < mdp.stateCount; state++) {
    const [first, end] = [mdp.pairStart[state], mdp.pairStart[state + 1]];
    for (let pair = first; pair < end; pair++)
      probabilities[pair] = (1 - chance) * probabilities[pair] + chance / (end - first);
  }
  return tableOf(mdp, probabilities);
}
