import { InputError } from "../errors.js";
import { quote } from "../format.js";
import { initialDistribution } from "../mdp/initial.js";
import { findPair, hasActions, isTerminal, type Mdp } from "../mdp/mdp.js";
import { expandPayouts } from "../mdp/payouts.js";
import type { Random } from "../random.js";
import type { Env } from "./env.js";
import { type Discrete, discrete } from "./spaces.js";

/** An environment whose state can be set, and which says which actions are available. */
export type MdpEnv = Env<Discrete, Discrete> & Required<Pick<Env, "actionMask" | "state">>;

/**
 * Simulates a model. Observations index `mdp.stateIds` and actions index `mdp.actionIds`.
 * An episode terminates on entering a state that has no actions, or only loops that pay nothing.
 */
export function mdpEnv(model: Mdp, random: Random): MdpEnv {
  const mdp = expandPayouts(model);
  const drawStart = sampler(initialDistribution(mdp));
  const terminal = mdp.stateIds.map((_, state) => isTerminal(mdp, state));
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
      state = drawStart(random);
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
      const terminated = terminal[state];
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

/** Draws by bisection, since a learner may reset at every step. */
function sampler(distribution: Float64Array): (random: Random) => number {
  let total = 0;
  const upTo = distribution.map((share) => {
    total += share;
    return total;
  });
  const last = distribution.findLastIndex((share) => share > 0);
  return (random) => {
    const drawn = random.uniform(0, total);
    let low = 0;
    for (let high = last; low < high; ) {
      const middle = (low + high) >>> 1;
      if (upTo[middle] > drawn) high = middle;
      else low = middle + 1;
    }
    return low;
  };
}
