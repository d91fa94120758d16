import { is, option } from "../options.js";
import { type Domain, defineDomain } from "./domain.js";
import { neighbour } from "./grid.js";

const [ROWS, COLUMNS, START, GOAL] = [4, 12, 36, 47];

/** Gymnasium's CliffWalking. The cliff's own cells, 37 to 46, are never entered, and are no states here. */
export const cliffWalking: Domain<"fallCost"> = defineDomain({
  id: "cliff-walking",
  description: "Walk round a cliff at 1 a step; a fall leads back to the start",
  discount: 0.99,
  parameters: { fallCost: option(is.finite, 100, "Cost of stepping off the cliff.") },
  *transitions({ fallCost }) {
    for (let state = 0; state <= START; state++) {
      for (const action of ["up", "right", "down", "left"] as const) {
        const cell = neighbour(state, action, ROWS, COLUMNS);
        const falls = cell > START && cell < GOAL;
        const [nextState, reward] = falls ? [START, -fallCost] : [cell, -1];
        yield { state, action, nextState, probability: 1, reward };
      }
    }
  },
  initial: () => START,
});
