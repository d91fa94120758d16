import type { Mdp } from "../mdp/mdp.js";
import { expandPayouts } from "../mdp/payouts.js";
import { is, type OptionsOf, parseOptions, required } from "../options.js";
import type { Log } from "./log.js";
import { LogBuilder } from "./log-builder.js";

const sampleLogOptions = {
  perPair: required(is.positiveWhole, "Transitions to sample from each state-action pair."),
  random: required(is.random, "Random stream of the sampling."),
};

/**
 * A log that tries each of a model's pairs equally often, as the papers' experiments do. Equal rows are counted.
 *
 * @example
 * sampleLog(riverSwim.model(), { perPair: 100, random });
 */
export function sampleLog(model: Mdp, options: OptionsOf<typeof sampleLogOptions>): Log {
  const { perPair } = parseOptions(sampleLogOptions, options);
  const { stateIds, actionIds, pairStart, pairAction, rowStart, successor, probability, reward } =
    expandPayouts(model);
  const builder = new LogBuilder();
  const counts = new Float64Array(probability.length);
  let line = 0;
  for (const [from, state] of stateIds.entries()) {
    for (let pair = pairStart[from]; pair < pairStart[from + 1]; pair++) {
      const [start, end] = [rowStart[pair], rowStart[pair + 1]];
      for (let draw = 0; draw < perPair; draw++)
        counts[options.random.categorical(probability, start, end)]++;
      const action = actionIds[pairAction[pair]];
      for (let t = start; t < end; t++) {
        if (counts[t] === 0) continue;
        const nextState = stateIds[successor[t]];
        builder.add({ state, action, nextState, reward: reward[t], count: counts[t] }, ++line);
      }
    }
  }
  return { ...builder.build("The log", []), fixedCounts: true };
}
