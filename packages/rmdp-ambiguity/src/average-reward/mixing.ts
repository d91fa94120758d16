import { InputError, type Mdp } from "@ballast-rl/core-mdp";
import { hasActions } from "@ballast-rl/core-mdp/bellman";
import type { AmbiguitySet } from "../ambiguity-set.js";
import { Game } from "./game.js";

const MAX_STEPS = 32;
/** The search takes `MAX_STEPS` sweeps for each state. */
const MAX_STATES_BY_TRANSITIONS = 1e8;

/**
 * A bound on the span of the bias under every policy and kernel, by Doeblin's condition: the idea of
 * lemma 10.1, with the probabilities found from the model. If n steps from any two states overlap by
 *
 *     α = Σₓ minₛ Pⁿ(s, x),
 *
 * they shrink any span by 1 − α, so the bias has a span of at most n · span(r)/α.
 *
 * @throws InputError if the model is too large, or no overlap is found.
 */
export function spanByMixing(mdp: Mdp, ambiguity: AmbiguitySet | undefined): number {
  if (mdp.stateCount * mdp.transitionCount > MAX_STATES_BY_TRANSITIONS) {
    throw new InputError(
      `A span by mixing is limited to ${MAX_STATES_BY_TRANSITIONS} states × transitions. Give the span as a number, or as bias.`,
    );
  }
  const avoiding = new Game(mdp, { ambiguity, agent: "min", nature: "min" });
  const backup = avoiding.backup(false);
  const overlaps = new Float64Array(MAX_STEPS);
  let probabilities = new Float64Array(mdp.stateCount);
  let next = new Float64Array(mdp.stateCount);
  for (let destination = 0; destination < mdp.stateCount; destination++) {
    probabilities.fill(0)[destination] = 1;
    for (let step = 0; step < MAX_STEPS; step++) {
      let least = 1;
      backup.read(probabilities);
      for (let state = 0; state < mdp.stateCount; state++) {
        next[state] = probabilities[state] + (hasActions(mdp, state) ? backup.improve(state) : 0);
        least = Math.min(least, next[state]);
      }
      overlaps[step] += Math.max(0, least - (step + 1) * backup.precision);
      [probabilities, next] = [next, probabilities];
    }
  }

  const mixingTime = Math.min(...overlaps.map((overlap, step) => (step + 1) / overlap));
  if (mixingTime === Infinity) {
    throw new InputError(
      `Mixing gives no bound on the span: the players can avoid any one state at each of the first ${MAX_STEPS} steps. ` +
        "The model may be sparse, periodic or multichain. Give the span as a number, or as bias.",
    );
  }
  const [low, high] = avoiding.backup(true).rewardRange;
  const ends = mdp.stateIds.some((_, state) => !hasActions(mdp, state));
  return mixingTime * (ends ? Math.max(high, 0) - Math.min(low, 0) : high - low);
}
