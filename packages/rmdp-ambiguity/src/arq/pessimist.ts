import { checkpointOf, type Discrete, type Env, InputError } from "@ballast-rl/core-mdp";
import { aside } from "@ballast-rl/core-mdp/internal";
import type { ArqSettings } from "./options.js";
import { EpisodicQTable } from "./q-table.js";
import type { Threat } from "./threat.js";

/**
 * PRQ's threat: a second agent that learns to earn as little as it can. It takes one step from
 * each of the first agent's states, and where it lands is what the first agent fears.
 */
export function pessimist(
  env: Env<Discrete, Discrete>,
  { discount, stepSize, bufferSize }: ArqSettings,
): Threat {
  if (!env.state)
    throw new InputError(
      "PRQ steps twice from each state, so it needs an environment whose state can be set. ARQ does not.",
    );
  const physical = env.state;
  const random = env.random.split("pessimist");
  const table = new EpisodicQTable(env);
  const actions = new Float64Array(bufferSize);
  const rewards = new Float64Array(bufferSize);
  const arrivals = new Float64Array(bufferSize);
  const latestArrival = new Float64Array(table.q.length).fill(-1);

  const { q, known: available, values } = table;
  return {
    beforeStep(state, slot, exploration) {
      table.enter(state);
      const action = table.choose(state, exploration, random);
      const step = aside(physical, env.random, random, () => env.step(action));
      actions[slot] = action;
      rewards[slot] = -step.reward;
      arrivals[slot] = latestArrival[state * table.actionCount + action] = table.arrivalOf(step);
    },
    replay(state, slot) {
      // Equation 21, with the discount that it omits.
      const target = rewards[slot] + discount * values[arrivals[slot]];
      table.moveTowards(state, actions[slot], target, stepSize);
      return arrivals[slot];
    },
    worstFrom(state) {
      const action = table.best(state);
      return action < 0 ? -1 : latestArrival[state * table.actionCount + action];
    },
    state: checkpointOf({ q, available, values, actions, rewards, arrivals, latestArrival }, {}, [
      random,
    ]),
  };
}
