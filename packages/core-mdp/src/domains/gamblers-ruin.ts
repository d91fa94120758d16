import { is, option } from "../options.js";
import { anyOf, type Domain, defineDomain, wholeBetween } from "./domain.js";

/** As in Su, "Efficient Algorithms for Mitigating Uncertainty and Risk in Reinforcement Learning". */
export const gamblersRuin: Domain<"goal" | "win" | "ruinReward"> = defineDomain({
  id: "gamblers-ruin",
  description: "Bet part of a capital on a favourable coin, or quit and collect it",
  discount: 1,
  parameters: {
    goal: option(wholeBetween(2, 3000), 7, "The capital at which the episode terminates."),
    win: option(is.share, 0.68, "The probability of winning a bet."),
    ruinReward: option(is.finite, -1, "Reward for ending with nothing."),
  },
  *transitions({ goal, win, ruinReward }) {
    for (let state = 0; state <= goal; state++) {
      const reward = state === 0 ? ruinReward : state;
      yield { state, action: "quit", nextState: "end", probability: 1, reward };
      for (let bet = 1; bet <= state && state < goal; bet++) {
        const action = `bet ${bet}`;
        yield { state, action, nextState: state - bet, probability: 1 - win };
        yield { state, action, nextState: Math.min(goal, state + bet), probability: win };
      }
    }
  },
  initial: ({ goal }) => anyOf(1, goal),
});
