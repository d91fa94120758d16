import type { Box } from "@ballast-rl/core-mdp";
import { type ClassicTask, defineTask } from "./classic/task.js";
import { type EnvDefinition, notNegative } from "./definition.js";

const [STEPS, HOLDING, CRUMBS, MOST_PRICE] = [20, 100, 0.1, 5];

const task: ClassicTask<"meanPrice" | "reversion" | "volatility", Box> = {
  description: "Sell a holding of currency while its price drifts and jumps",
  parameters: {
    meanPrice: { default: 1.5, range: [1, 2], description: "The price that it drifts toward" },
    reversion: notNegative(0.05, [0, 0.2], "The price's rate of mean reversion per step"),
    volatility: notNegative(0.2, [0.05, 0.4], "The standard deviation of its jumps"),
  },
  stateNames: ["step", "holding", "price"],
  observationSpace: { kind: "box", low: [0, 0, 0], high: [STEPS, HOLDING, MOST_PRICE] },
  actionSpace: { kind: "box", low: [-1], high: [1] },
  returnRange: () => [0, HOLDING * MOST_PRICE],
  start(state, random) {
    state.set([0, HOLDING, random.normal(1, 0.05)]);
    return Array.from(state);
  },
  /** A positive action sells that share of the holding. What is left at the end is worthless. */
  advance(state, action, { meanPrice, reversion, volatility }, random) {
    const [step, holding, price] = state;
    const sold = holding * Math.min(Math.max(action[0], 0), 1);
    const nextPrice = random.normal(price + reversion * (meanPrice - price), volatility);
    state.set([step + 1, holding - sold, Math.min(Math.max(nextPrice, 0), MOST_PRICE)]);
    const terminated = state[0] >= STEPS || state[1] < CRUMBS;
    return { observation: Array.from(state), reward: sold * price, terminated, truncated: false };
  },
};

/** From Lin, Wang and Zheng, "Regularized Offline Policy Optimization with Posterior Hybrid Bayesian Belief", Appendix D.1.2. */
export const LIQUIDATION: EnvDefinition = defineTask("liquidation", task, STEPS);
