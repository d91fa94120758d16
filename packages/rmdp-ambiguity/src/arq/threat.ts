import { type Checkpoint, checkpointOf, InputError, type Settable } from "@ballast-rl/core-mdp";
import type { EpisodicQTable } from "./q-table.js";

/** A learner's idea of where nature would send it. The methods differ in nothing else. */
export interface Threat {
  /** Called before the step that will fill this `slot` of the replay buffer. */
  beforeStep?(state: number, slot: number, exploration: number): void;
  afterStep?(state: number, arrival: number): void;
  /** The arrival to fear in a replayed step. @defaultValue `worstFrom(state)` */
  replay?(state: number, slot: number): number;
  /** The arrival that is now most feared from a state, or −1 if none is known. */
  worstFrom(state: number): number;
  readonly state: Settable<Checkpoint>;
}

/** Plain Q-learning's: the agent stays where it is, which a radius of 0 gives no weight. */
export function noThreat(): Threat {
  return { worstFrom: (state) => state, state: checkpointOf({}, {}, []) };
}

/** ARQ's: the worst of the successors seen so far from the same state (equation 15). */
export function worstNeighbour({ stateCount, values }: EpisodicQTable): Threat {
  const neighbours = Array.from({ length: stateCount }, (): number[] => []);
  return {
    afterStep(state, arrival) {
      if (!neighbours[state].includes(arrival)) neighbours[state].push(arrival);
    },
    worstFrom(state) {
      let worst = -1;
      for (const arrival of neighbours[state])
        if (worst < 0 || values[arrival] < values[worst]) worst = arrival;
      return worst;
    },
    state: {
      get: () => ({
        degrees: Float64Array.from(neighbours, ({ length }) => length),
        neighbours: Float64Array.from(neighbours.flat()),
      }),
      set({ degrees, neighbours: listed }) {
        if (degrees?.length !== stateCount || !listed)
          throw new InputError("The checkpoint is of another learner: it has no neighbours.");
        let end = 0;
        for (const [state, degree] of degrees.entries()) {
          neighbours[state] = Array.from(listed.subarray(end, end + degree));
          end += degree;
        }
      },
    },
  };
}

/** Robust-Q's: the worst state seen anywhere (equation 17), found once for each batch. */
export function worstAnywhere({ values }: EpisodicQTable): Threat {
  const seen = new Float64Array(values.length);
  const found = { worst: -1 };
  return {
    afterStep(state, arrival) {
      seen[state] = seen[arrival] = 1;
      let worst = state;
      for (let other = 0; other < seen.length; other++)
        if (seen[other] && values[other] < values[worst]) worst = other;
      found.worst = worst;
    },
    worstFrom: () => found.worst,
    state: checkpointOf({ seen }, found, []),
  };
}
