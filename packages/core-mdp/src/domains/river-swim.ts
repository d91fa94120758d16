import { InputError } from "../errors.js";
import { is, option } from "../options.js";
import { type Domain, defineDomain, wholeBetween } from "./domain.js";

export type RiverSwimParameter = "states" | "back" | "advance" | "smallReward" | "largeReward";

const STATES = wholeBetween(2, 1_000_000);

/** As in Petrik and Russel, "Beyond Confidence Regions". */
export const riverSwim: Domain<RiverSwimParameter> = defineDomain({
  id: "river-swim",
  description: "Drift left to a small reward, or swim right against the current to a large one",
  discount: 0.95,
  parameters: {
    states: option(STATES, 6, "The length of the river."),
    back: option(is.share, 0.1, "The probability that swimming right moves left."),
    advance: option(
      is.share,
      0.3,
      "The probability that swimming right moves right, or holds on at the right end.",
    ),
    smallReward: option(is.finite, 5, "Reward for going left at the left end."),
    largeReward: option(is.finite, 10_000, "Reward for holding on at the right end."),
  },
  *transitions({ states, back, advance, smallReward, largeReward }) {
    const stay = stayProbability(back, advance);
    for (let state = 0; state < states; state++) {
      const behind = Math.max(0, state - 1);
      const reward = state === 0 ? smallReward : 0;
      yield { state, action: "left", nextState: behind, probability: 1, reward };
      const right = { state, action: "right" };
      if (state === states - 1) {
        yield { ...right, nextState: behind, probability: 1 - advance };
        yield { ...right, nextState: state, probability: advance, reward: largeReward };
      } else {
        yield { ...right, nextState: behind, probability: back };
        yield { ...right, nextState: state, probability: stay };
        yield { ...right, nextState: state + 1, probability: advance };
      }
    }
  },
});

/** As in Russel, "Learning to Act with Robustness", chapter 6, and in Su's thesis. */
export const longRiverSwim: Domain<RiverSwimParameter> = defineDomain({
  id: "long-river-swim",
  description: "A longer river, in which going left always pays a little",
  discount: 0.9,
  parameters: {
    states: option(STATES, 20, "The length of the river."),
    back: option(is.share, 0.2, "The probability that swimming right moves left."),
    advance: option(is.share, 0.5, "The probability that swimming right moves right."),
    smallReward: option(is.finite, 5, "Reward for going left."),
    largeReward: option(is.finite, 100, "Reward for staying at the right end."),
  },
  *transitions({ states, back, advance, smallReward, largeReward }) {
    const probabilities = [back, stayProbability(back, advance), advance];
    const last = states - 1;
    for (let state = 0; state < states; state++) {
      const behind = Math.max(0, state - 1);
      yield { state, action: "left", nextState: behind, probability: 1, reward: smallReward };
      for (const [i, nextState] of [behind, state, Math.min(last, state + 1)].entries()) {
        const reward = state === last && nextState === last ? largeReward : 0;
        yield { state, action: "right", nextState, probability: probabilities[i], reward };
      }
    }
  },
});

function stayProbability(back: number, advance: number): number {
  const stay = 1 - back - advance;
  if (stay > -1e-12) return Math.max(0, stay);
  throw new InputError(`back and advance must add up to at most 1, not ${back} + ${advance}.`);
}

/** As in Song, Wang and Zhou, "Evolving Robustness–Exploration Trade-off in Online Reinforcement Learning". */
export const onlineRiverSwim: Domain<"states" | "smallReward"> = defineDomain({
  id: "online-river-swim",
  description: "A river that starts at its left end, and whose large reward is 1",
  discount: 0.9,
  parameters: {
    states: option(STATES, 6, "The length of the river."),
    smallReward: option(is.finite, 0.005, "Reward for going left at the left end."),
  },
  *transitions({ states, smallReward }) {
    for (let state = 1; state <= states; state++) {
      const behind = Math.max(1, state - 1);
      const leftReward = state === 1 ? smallReward : 0;
      yield { state, action: "left", nextState: behind, probability: 1, reward: leftReward };
      const probabilities =
        state === 1 ? [0, 0.4, 0.6] : state === states ? [0.4, 0.6, 0] : [0.05, 0.6, 0.35];
      for (const [i, probability] of probabilities.entries()) {
        const nextState = state + i - 1;
        const reward = Number(state === states && nextState === states);
        if (probability > 0) yield { state, action: "right", nextState, probability, reward };
      }
    }
  },
  initial: () => 1,
});
