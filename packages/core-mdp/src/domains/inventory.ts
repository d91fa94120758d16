import { is, option } from "../options.js";
import { sum } from "../vectors.js";
import { type Domain, defineDomain, wholeBetween } from "./domain.js";

/** As in Russel, "Learning to Act with Robustness", chapter 6, and in Su's thesis. */
export const inventory: Domain<
  | "demand"
  | "maxDemand"
  | "capacity"
  | "maxOrder"
  | "price"
  | "unitCost"
  | "orderCost"
  | "holdingCost"
> = defineDomain({
  id: "inventory",
  description: "Order stock, which arrives before a Poisson demand; unmet demand is lost",
  discount: 0.95,
  parameters: {
    demand: option(is.positive, 10, "The rate of demand."),
    maxDemand: option(wholeBetween(1, 10_000), 30, "Where the demand is truncated."),
    capacity: option(wholeBetween(1, 1000), 20, "The most stock; orders are cut to fit."),
    maxOrder: option(wholeBetween(1, 1000), 10, "The largest order."),
    price: option(is.finite, 4.99, "Revenue for each unit sold."),
    unitCost: option(is.finite, 2.49, "Cost for each unit ordered."),
    orderCost: option(is.finite, 0.49, "Cost for each order."),
    holdingCost: option(is.finite, 0.05, "Cost for each unit left over."),
  },
  *transitions({ demand, maxDemand, capacity, maxOrder, price, unitCost, orderCost, holdingCost }) {
    const probabilities = truncatedPoisson(demand, maxDemand);
    for (let state = 0; state <= capacity; state++) {
      for (let action = 0; action <= maxOrder; action++) {
        const ordered = Math.min(action, capacity - state);
        const stock = state + ordered;
        const paid = unitCost * ordered + (ordered > 0 ? orderCost : 0);
        for (let sold = Math.min(stock, maxDemand); sold >= 0; sold--) {
          const probability =
            sold === stock ? Math.min(1, sum(probabilities, sold)) : probabilities[sold];
          const reward = price * sold - paid - holdingCost * (stock - sold);
          yield { state, action, nextState: stock - sold, probability, reward };
        }
      }
    }
  },
  initial: () => 0,
});

/** From the mode outwards, so that no term overflows. */
function truncatedPoisson(rate: number, most: number): Float64Array {
  const weights = new Float64Array(most + 1);
  const mode = Math.min(most, Math.floor(rate));
  weights[mode] = 1;
  for (let k = mode + 1; k <= most; k++) weights[k] = (weights[k - 1] * rate) / k;
  for (let k = mode; k > 0; k--) weights[k - 1] = (weights[k] * k) / rate;
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}
