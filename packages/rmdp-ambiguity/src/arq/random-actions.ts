import { InputError, type Mdp, type StationaryTable } from "@ballast-rl/core-mdp";
import { pairProbabilities, tableOf } from "@ballast-rl/core-mdp/bellman";

/**
 * The policy that, with this probability, takes any of a state's actions in place of its own.
 *
 * @example
 * evaluateNominal(mdp, withRandomActions(mdp, policy, 0.2), { discount: 0.99 });
 */
export function withRandomActions(
  mdp: Mdp,
  policy: StationaryTable,
  probability: number,
): StationaryTable {
  if (!(probability >= 0 && probability <= 1))
    throw new InputError(
      `The probability of a random action must be from 0 to 1, not ${probability}.`,
    );
  const probabilities = pairProbabilities(mdp, policy);
  for (let state = 0; state < mdp.stateCount; state++) {
    const [first, end] = [mdp.pairStart[state], mdp.pairStart[state + 1]];
    for (let pair = first; pair < end; pair++)
      probabilities[pair] = (1 - probability) * probabilities[pair] + probability / (end - first);
  }
  return tableOf(mdp, probabilities);
}
