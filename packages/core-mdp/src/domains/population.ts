import { is, option } from "../options.js";
import { type Domain, defineDomain } from "./domain.js";
import { normalBelow, rounded } from "./normal.js";

const CAPACITY = 50;
const HARVEST = 1000;
/** By action. The first is no treatment, and dearer ones are more reliable. */
const COSTS = [0, 800, 840, 880, 920];
const DEVIATIONS = [0.6, 0.6, 0.5, 0.4, 0.3];
/** Less likely transitions are left out. */
const NEGLIGIBLE = 1e-9;

/**
 * Pest control, as in Su, "Efficient Algorithms for Mitigating Uncertainty and Risk in Reinforcement
 * Learning". A population s becomes round(s + (g − 1)·s·(1 − crowding·s/50)) plus immigrants, where
 * the growth g and the immigrants are Gaussian, floored at 0.
 */
export const population: Domain<
  "growth" | "treatedGrowth" | "treatedSlope" | "treatedCurvature" | "crowding" | "immigration"
> = defineDomain({
  id: "population",
  description: "Up to 50 pests spoil a harvest; four treatments differ in cost and reliability",
  discount: 0.9,
  parameters: {
    growth: option(is.finite, 2, "The mean growth without treatment."),
    treatedGrowth: option(is.finite, 1.2, "Coefficient a of treated growth a + bs + cs²."),
    treatedSlope: option(is.finite, -0.08, "Coefficient b of treated growth a + bs + cs²."),
    treatedCurvature: option(is.finite, 0.0016, "Coefficient c of treated growth a + bs + cs²."),
    crowding: option(is.share, 1, "1 for logistic growth, and 0 for exponential."),
    immigration: option(is.positive, 3, "The mean arrivals; their deviation is half that."),
  },
  *transitions({ growth, treatedGrowth, treatedSlope, treatedCurvature, crowding, immigration }) {
    const arrivals = rounded((count) => normalBelow(count, immigration, immigration / 2), CAPACITY);
    for (let state = 0; state <= CAPACITY; state++) {
      const breeding = state * (1 - (crowding * state) / CAPACITY);
      const treated = treatedGrowth + treatedSlope * state + treatedCurvature * state ** 2;
      for (const [action, cost] of COSTS.entries()) {
        const grown = rounded((count) => {
          const needed = 1 + (count - state) / breeding;
          // All growth below 0 lands on one size. Where that ends in a half, it is rounded up.
          if (needed < 1e-12) return 0;
          return normalBelow(needed, action === 0 ? growth : treated, DEVIATIONS[action]);
        }, CAPACITY);
        const reward = HARVEST - state ** 2 - cost;
        for (const [nextState, probability] of added(grown, arrivals).entries())
          if (probability > NEGLIGIBLE) yield { state, action, nextState, probability, reward };
      }
    }
  },
  initial: () => 9,
});

/** The distribution of the sum of two independent populations. */
function added(first: Float64Array, second: Float64Array): Float64Array {
  const total = new Float64Array(CAPACITY + 1);
  for (let i = 0; i <= CAPACITY; i++)
    for (let j = 0; j <= CAPACITY; j++) total[Math.min(CAPACITY, i + j)] += first[i] * second[j];
  return total;
}
