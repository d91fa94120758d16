import { is, option } from "../options.js";
import { type Domain, defineDomain } from "./domain.js";
import { neighbour } from "./grid.js";

/** In Gymnasium's order, so that each is beside its two neighbours. */
const ACTIONS = ["left", "down", "right", "up"] as const;
const HOLES: Readonly<Record<number, readonly number[]>> = {
  4: [5, 7, 11, 12],
  8: [19, 29, 35, 41, 42, 46, 49, 52, 54, 59],
};

/** Where an action leads, if it slips to one side or the other with this probability. */
function slide(
  cell: number,
  action: number,
  slip: number,
  side: number,
): [cell: number, probability: number][] {
  return [3, 0, 1].map((turn) => [
    neighbour(cell, ACTIONS[(action + turn) % 4], side, side),
    turn === 0 ? 1 - slip : slip / 2,
  ]);
}

/** Gymnasium's FrozenLake-v1, without its time limit. */
export const frozenLake: Domain<"side" | "slip"> = defineDomain({
  id: "frozen-lake",
  description: "Cross slippery ice to the last cell, which pays 1; a hole ends the episode",
  discount: 0.95,
  parameters: {
    side: option(
      is.numberThat("4 or 8", (n) => n in HOLES),
      4,
      "The side of the map: 4 or 8, as in Gymnasium.",
    ),
    slip: option(is.share, 2 / 3, "The probability of moving to one side or the other."),
  },
  *transitions({ side, slip }) {
    const goal = side * side - 1;
    for (let state = 0; state < goal; state++) {
      if (HOLES[side].includes(state)) continue;
      for (const [index, action] of ACTIONS.entries())
        for (const [nextState, probability] of slide(state, index, slip, side))
          yield { state, action, nextState, probability, reward: Number(nextState === goal) };
    }
  },
  initial: () => 0,
});

const [SIDE, GOAL, SHORTCUT] = [4, 15, { from: 2, hole: 5, to: 10 }];

/** As in Song, Wang and Zhou, "Evolving Robustness–Exploration Trade-off in Online Reinforcement Learning". */
export const endlessLake: Domain<"slip" | "escape" | "shortcut"> = defineDomain({
  id: "endless-lake",
  description: "A frozen lake whose holes are only sticky, and whose goal leads to a random cell",
  discount: 0.8,
  parameters: {
    slip: option(is.share, 0.5, "The probability of moving to one side or the other."),
    escape: option(is.share, 0.2, "The probability that a move out of a hole succeeds."),
    shortcut: option(
      is.share,
      0,
      "Above 0, down from cell 2 leads to a hole with this probability, and else to cell 10.",
    ),
  },
  *transitions({ slip, escape: freed, shortcut }) {
    const ordinary = Array.from({ length: GOAL }, (_, cell) => cell).filter(
      (cell) => !HOLES[SIDE].includes(cell),
    );

    function outcomes(cell: number, action: number): [cell: number, probability: number][] {
      if (cell === GOAL) return ordinary.map((next) => [next, 1 / ordinary.length]);
      if (!ordinary.includes(cell))
        return [
          [neighbour(cell, ACTIONS[action], SIDE, SIDE), freed],
          [cell, 1 - freed],
        ];
      if (shortcut > 0 && cell === SHORTCUT.from && ACTIONS[action] === "down")
        return [
          [SHORTCUT.hole, shortcut],
          [SHORTCUT.to, 1 - shortcut],
        ];
      return slide(cell, action, slip, SIDE);
    }

    for (let state = 0; state <= GOAL; state++)
      for (const [index, action] of ACTIONS.entries())
        for (const [nextState, probability] of outcomes(state, index))
          yield { state, action, nextState, probability, reward: Number(nextState === GOAL) };
  },
  initial: () => 0,
});
