import { InputError } from "@ballast-rl/core-mdp";
import type { AmbiguitySet, Row } from "../ambiguity-set.js";

/**
 * With this probability, nature acts in the agent's place: the probabilistic action-robust MDP of Tessler,
 * Efroni and Mannor, "Action Robust Reinforcement Learning and Applications in Continuous Control".
 *
 * @example
 * solveRobust(mdp, { discount: 0.95, ambiguity: actionTakeoverSet(0.1) });
 */
export function actionTakeoverSet(share: number): AmbiguitySet {
  if (!(typeof share === "number" && share >= 0 && share <= 1))
    throw new InputError(
      `The probability of a takeover must be a number from 0 to 1, not ${share}.`,
    );
  return {
    name: "action-takeover",
    prepare({ pairStart, rowStart, successor, probability, reward }) {
      function meanOutcome(row: Row, pair: number): number {
        let mean = 0;
        for (let t = rowStart[pair]; t < rowStart[pair + 1]; t++)
          mean += probability[t] * row.outcomeOf(successor[t], reward[t]);
        return mean;
      }

      function worstCase(row: Row): number {
        const own = meanOutcome(row, row.pair);
        let lowest = own;
        let worst = row.pair;
        for (let pair = pairStart[row.state]; pair < pairStart[row.state + 1]; pair++) {
          const mean = meanOutcome(row, pair);
          if (mean >= lowest) continue;
          lowest = mean;
          worst = pair;
        }
        for (let i = 0; i < row.length; i++) row.distribution[i] = (1 - share) * row.nominal[i];
        for (let t = rowStart[worst]; t < rowStart[worst + 1]; t++) {
          const entry = row.append(successor[t], reward[t]);
          row.distribution[entry] = share * probability[t];
        }
        return (1 - share) * own + share * lowest;
      }
      return { seesZeros: false, containsNominal: true, worstCase };
    },
  };
}
