import { InputError } from "../errors.js";
import { is, option } from "../options.js";
import { Random } from "../random.js";
import { sum } from "../vectors.js";
import { type Domain, defineDomain, wholeBetween } from "./domain.js";

/** Random models. The papers leave their distributions unstated, so these are ours. */
export const garnet: Domain<
  "states" | "actions" | "successors" | "gaussian" | "stateSpread" | "seed"
> = defineDomain({
  id: "garnet",
  description: "A random model, with a reward from 0 to 1 for each state and action",
  discount: 0.95,
  parameters: {
    states: option(wholeBetween(1, 1_000_000), 20, "The number of states."),
    actions: option(wholeBetween(1, 10_000), 8, "The number of actions."),
    successors: option(wholeBetween(1, 1_000_000), 5, "Successors of each state-action pair."),
    gaussian: option(
      wholeBetween(0, 1),
      0,
      "0 for uniform rows and rewards; 1 for |N(1, 1)| and N(0.5, 0.2²).",
    ),
    stateSpread: option(is.share, 0, "How far a uniform factor for each state scales its rewards."),
    seed: option(wholeBetween(0, 2 ** 32), 0, "The seed of the random model."),
  },
  *transitions({ states, actions, successors, gaussian, stateSpread, seed }) {
    if (successors > states)
      throw new InputError(`successors must be at most the ${states} states, not ${successors}.`);
    const random = new Random(seed);
    const order = new Int32Array(states).map((_, state) => state);
    for (let state = 0; state < states; state++) {
      const factor = 1 - stateSpread * random.uniform();
      for (let action = 0; action < actions; action++) {
        const drawn = gaussian
          ? Math.min(1, Math.max(0, random.normal(0.5, 0.2)))
          : random.uniform();
        const weights = Array.from({ length: successors }, () =>
          gaussian ? Math.abs(random.normal(1)) : random.gamma(1),
        );
        const reward = factor * drawn;
        const total = sum(weights);
        for (const [i, weight] of weights.entries()) {
          const j = i + random.integer(states - i);
          [order[i], order[j]] = [order[j], order[i]];
          yield { state, action, nextState: order[i], probability: weight / total, reward };
        }
      }
    }
  },
});
