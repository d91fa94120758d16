import { is, option } from "../options.js";
import { anyOf, type Domain, defineDomain } from "./domain.js";
import { type Direction, MOVES, neighbour } from "./grid.js";

const SIDE = 7;
const [RESTART, LURE, FIRST_EDGE, GOAL] = [7, 37, 44, 49];

/**
 * As in Su, "Efficient Algorithms for Mitigating Uncertainty and Risk in Reinforcement Learning".
 * Cells are numbered from 1, by rows. Cells 44 to 48 cost 0.5 to 0.9, and lead to cell 7.
 */
export const cliff: Domain<"slip" | "goalReward" | "lureReward"> = defineDomain({
  id: "cliff",
  description: "Cross a slippery 7 by 7 grid to its last cell, past a cliff along the bottom",
  discount: 1,
  parameters: {
    slip: option(is.share, 0.09, "The probability of moving in one of the other three directions."),
    goalReward: option(is.finite, 2, "Reward for reaching cell 49, which ends the episode."),
    lureReward: option(is.finite, 0.004, "Reward for each entry to cell 37, beside the cliff."),
  },
  *transitions({ slip, goalReward, lureReward }) {
    const rewards: Record<number, number> = { [LURE]: lureReward, [GOAL]: goalReward };
    for (let state = 1; state < GOAL; state++) {
      for (const action of Object.keys(MOVES)) {
        if (state >= FIRST_EDGE) {
          const reward = -(5 + state - FIRST_EDGE) / 10;
          yield { state, action, nextState: RESTART, probability: 1, reward };
          continue;
        }
        for (const direction of Object.keys(MOVES) as Direction[]) {
          const nextState = 1 + neighbour(state - 1, direction, SIDE, SIDE);
          const probability = direction === action ? 1 - slip : slip / 3;
          yield { state, action, nextState, probability, reward: rewards[nextState] ?? 0 };
        }
      }
    }
  },
  initial: () => anyOf(1, GOAL - 1),
});
