import { is, option } from "../options.js";
import { type Domain, defineDomain } from "./domain.js";

/**
 * The three-state problems of Zhang et al., "Pessimism Principle Can Be Effective". Working pays
 * more than waiting, but may move on towards state 2, which pays nothing for ever. The defaults
 * are the paper's targets; its sources stay with a probability of 0.85 to 0.9.
 */
function depleting(
  id: string,
  description: string,
  work: string,
  rewards: { work: readonly number[]; wait: number },
): Domain<"stayInFirst" | "stayInSecond"> {
  return defineDomain({
    id,
    description,
    discount: 0.95,
    parameters: {
      stayInFirst: option(is.share, 0.1, `The probability that ${work} stays in state 0.`),
      stayInSecond: option(is.share, 0.1, `The probability that ${work} stays in state 1.`),
    },
    *transitions({ stayInFirst, stayInSecond }) {
      for (const [state, stay] of [stayInFirst, stayInSecond].entries()) {
        const working = { state, action: work, reward: rewards.work[state] };
        yield { ...working, nextState: state, probability: stay };
        yield { ...working, nextState: state + 1, probability: 1 - stay };
        yield { state, action: "wait", nextState: state, probability: 1, reward: rewards.wait };
      }
      for (const action of [work, "wait"]) yield { state: 2, action, nextState: 2, probability: 1 };
    },
  });
}

export const recyclingRobot = depleting(
  "recycling-robot",
  "Search for cans on a failing battery, or wait",
  "search",
  { work: [50, 50], wait: 12 },
);
export const cluster = depleting(
  "cluster",
  "Allocate jobs to a cluster that may overload, or wait",
  "allocate",
  { work: [100, 80], wait: 20 },
);
