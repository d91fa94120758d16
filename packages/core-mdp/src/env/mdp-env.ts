import { InputError, quote } from "../errors.js";
import { initialDistribution } from "../mdp/initial.js";
import { findPair, hasActions, isTerminal, type Mdp } from "../mdp/mdp.js";
import type { Random } from "../random.js";
import type { Env } from "./env.js";
import { type Discrete, discrete } from "./spaces.js";

/**
 * Simulates a model. Observations index `mdp.stateIds` and actions index `mdp.actionIds`.
 * An episode terminates on entering a state that has no actions, or only loops that pay nothing.
 */
export function mdpEnv(mdp: Mdp, random: Random): Env<Discrete, Discrete> {
  const initial = initialDistribution(mdp);
  let state = -1;

  function current(): number {
    if (state < 0) throw new InputError("Call reset() before using the environment.");
    return state;
  }

  return {
    observationSpace: discrete(mdp.stateCount),
    actionSpace: discrete(mdp.actionIds.length),
    random,
    reset() {
      state = random.categorical(initial);
      return state;
    },
    step(action) {
      // An episode may start in a state without actions; it then ends at once.
      if (!hasActions(mdp, current())) {
        return { observation: state, reward: 0, terminated: true, truncated: false };
      }
      const pair = findPair(mdp, state, action);
      if (pair < 0) {
        const name = quote(mdp.actionIds[action] ?? String(action));
        throw new InputError(`State ${quote(mdp.stateIds[state])} has no action ${name}.`);
      }
      const drawn = random.categorical(mdp.probability, mdp.rowStart[pair], mdp.rowStart[pair + 1]);
      state = mdp.successor[drawn];
      const terminated = isTerminal(mdp, state);
      return { observation: state, reward: mdp.reward[drawn], terminated, truncated: false };
    },
    actionMask() {
      const mask = new Uint8Array(mdp.actionIds.length);
      for (let pair = mdp.pairStart[current()]; pair < mdp.pairStart[state + 1]; pair++) {
        mask[mdp.pairAction[pair]] = 1;
      }
      return mask;
    },
    state: {
      get: () => Float64Array.of(current()),
      set([index]) {
        if (mdp.stateIds[index] === undefined) throw new InputError(`There is no state ${index}.`);
        state = index;
      },
    },
  };
}
