import { is, option } from "../options.js";
import { type Domain, defineDomain, wholeBetween } from "./domain.js";
import { normalBelow, rounded } from "./normal.js";

/** As in Russel, "Learning to Act with Robustness", chapters 3 and 5. */
export const smallInventory: Domain<
  "states" | "demand" | "deviation" | "price" | "unitCost" | "holdingCost"
> = defineDomain({
  id: "small-inventory",
  description: "Order as much stock as fits, which arrives before a Gaussian demand",
  discount: 0.9,
  parameters: {
    states: option(wholeBetween(2, 500), 10, "One more than the most stock."),
    demand: option(is.positive, 1 / 4, "The mean demand, as a share of states."),
    deviation: option(is.positive, 1 / 6, "The demand's standard deviation, as a share of states."),
    price: option(is.finite, 3.99, "Revenue for each unit sold."),
    unitCost: option(is.finite, 2.49, "Cost for each unit ordered."),
    holdingCost: option(is.finite, 0.03, "Cost for each unit left over."),
  },
  *transitions({ states, demand, deviation, price, unitCost, holdingCost }) {
    for (let stock = 0; stock < states; stock++) {
      const sales = rounded((x) => normalBelow(x, demand * states, deviation * states), stock);
      for (let action = 0; action <= stock; action++) {
        for (const [sold, probability] of sales.entries()) {
          const reward = price * sold - unitCost * action - holdingCost * (stock - sold);
          yield { state: stock - action, action, nextState: stock - sold, probability, reward };
        }
      }
    }
  },
  initial: () => 0,
});
