/** Rules for the liquidation task, which are known exactly. */
import type { Random, StationaryPolicy } from "@ballast-rl/core-mdp";
import { sum } from "@ballast-rl/core-mdp/statistics";

type Rule = StationaryPolicy<number | ArrayLike<number>, number[]>;

const [STEPS, MEAN_PRICE, REVERSION, VOLATILITY, MOST_PRICE] = [20, 1.5, 0.05, 0.2, 5];
const [SELL, KEEP] = [1, -1];
const TICK = 0.01;
const PRICES = Array.from({ length: MOST_PRICE / TICK + 1 }, (_, i) => i * TICK);
const JUMPS = Array.from({ length: 201 }, (_, i) => (i - 100) / 20);
const DENSITIES = JUMPS.map((z) => Math.exp((-z * z) / 2));

const tickOf = (price: number): number =>
  Math.round(Math.min(Math.max(price, 0), MOST_PRICE) / TICK);

function ruleOf(choose: (step: number, price: number, random: Random) => number): Rule {
  return {
    kind: "stationary",
    randomized: true,
    act(observation, random) {
      const [step, , price] = observation as number[];
      return [choose(step, price, random)];
    },
  };
}

/** The paper's behaviour: mostly hold, and otherwise sell a random share. */
export const loggingRule = (): Rule =>
  ruleOf((_step, _price, random) =>
    random.uniform() < 0.8 ? random.uniform(KEEP, 0) : random.uniform(),
  );

export const sellingLast = (): Rule => ruleOf((step) => (step === STEPS - 1 ? SELL : KEEP));

/** The return is linear in the holding, so the best rule sells all at once. Dynamic programming finds when. */
export function optimalRule(): Rule {
  const valueIfKept = [PRICES.map(() => 0)];
  while (valueIfKept.length < STEPS) {
    const value = PRICES.map((price, i) => Math.max(price, valueIfKept[0][i]));
    const expected = (price: number): number => {
      const drifted = price + REVERSION * (MEAN_PRICE - price);
      const weighted = JUMPS.map((z, i) => DENSITIES[i] * value[tickOf(drifted + VOLATILITY * z)]);
      return sum(weighted) / sum(DENSITIES);
    };
    valueIfKept.unshift(PRICES.map(expected));
  }
  return ruleOf((step, price) => (price >= valueIfKept[step][tickOf(price)] ? SELL : KEEP));
}
