import type { Mdp } from "@ballast-rl/core-mdp";
import {
  expectedOutcome,
  isTerminal,
  startAtNominal,
  summariseRewards,
} from "@ballast-rl/core-mdp/bellman";
import type { Adversary, AmbiguitySet, Row } from "../ambiguity-set.js";
import { type Radius, radiusByPair, requireRadius } from "../sets/parameters.js";

/**
 * With probability `radius`, nature moves the agent to any state that some action could have
 * reached from where it stood. The step pays what it would have paid anyway (Hwang and Hong's
 * equation 14).
 *
 * @example
 * solveRobust(mdp, { discount: 0.99, ambiguity: adjacentSet(0.2) });
 */
export function adjacentSet(radius: Radius): AmbiguitySet {
  requireRadius(radius, 1);
  return {
    name: "adjacent",
    prepare(mdp) {
      const neighbours = mdp.stateIds.map((_, state) => neighboursOf(mdp, state));
      return diverting(mdp, radius, (row) => {
        const near = neighbours[row.state];
        let worst = near[0];
        for (let i = 1; i < near.length; i++)
          if (row.outcomeOf(near[i], 0) < row.outcomeOf(worst, 0)) worst = near[i];
        return worst;
      });
    },
  };
}

/**
 * As `adjacentSet`, but nature may pick any state at all (their equation 9). Unlike
 * `contaminationSet`, it cannot change what the step pays.
 */
export function globalSet(radius: Radius): AmbiguitySet {
  requireRadius(radius, 1);
  return {
    name: "global",
    prepare(mdp) {
      let worst = 0;
      return {
        ...diverting(mdp, radius, () => worst),
        beginSweep(values, orientation) {
          for (let state = 0; state < values.length; state++)
            if (orientation * values[state] < orientation * values[worst]) worst = state;
        },
      };
    },
  };
}

function neighboursOf(mdp: Mdp, state: number): Int32Array {
  const { pairStart, rowStart, successor, probability } = mdp;
  const reached = new Set<number>();
  for (let t = rowStart[pairStart[state]]; t < rowStart[pairStart[state + 1]]; t++)
    if (probability[t] > 0) reached.add(successor[t]);
  return Int32Array.from(reached);
}

/** Nature diverts a share of each row to one state, at the row's mean reward. */
function diverting(mdp: Mdp, radius: Radius, destination: (row: Row) => number): Adversary {
  const radiusOf = radiusByPair(mdp, radius, 1);
  const meanReward = summariseRewards(mdp, true).mean;
  // A model may mark the end with a loop that pays nothing, and nature cannot undo the end.
  const ended = mdp.stateIds.map((_, state) => isTerminal(mdp, state));
  return {
    seesZeros: false,
    containsNominal: true,
    worstCase(row) {
      const share = ended[row.state] ? 0 : radiusOf(row.pair);
      const diverted = row.append(destination(row), meanReward[row.pair]);
      startAtNominal(row);
      for (let i = 0; i < diverted; i++) row.distribution[i] *= 1 - share;
      row.distribution[diverted] = share;
      return expectedOutcome(row);
    },
  };
}
