import { InputError, type Mdp } from "@ballast-rl/core-mdp";
import { describePair } from "@ballast-rl/core-mdp/bellman";
import { type Gamble, gambleOf } from "../gamble.js";
import { taskOf } from "../task.js";
import { pairWithin, predecessorsOf, recurrentAmong, shrink } from "./closed-set.js";

/**
 * Checks that play ends under every policy, as a risk of the total reward needs (Su's assumption 3.2.2).
 *
 * @throws InputError naming a state and action by which play could go on for ever.
 */
export function requireTransient(mdp: Mdp): void {
  requireEnding(mdp, gambleOf(taskOf(mdp, {})));
}

export function requireEnding(mdp: Mdp, gamble: Gamble, given = false): void {
  const endless = new Uint8Array(gamble.stateCount).fill(1);
  const staying = (state: number): number => pairWithin(gamble, state, endless);
  shrink(endless, predecessorsOf(gamble), (state) => staying(state) >= 0);
  const [state] = recurrentAmong(gamble, endless, staying);
  if (state === undefined) return;
  const where = describePair(mdp, gamble.source[staying(state)]);
  throw new InputError(
    `Play need never end: ${given ? "the policy" : "a policy"} can come back to ${where} for ever. ` +
      `The risk of a total reward needs ${given ? "it" : "every policy"} to reach a terminal state. ` +
      "Remove that action, or plan with a discount below 1, a horizon or a target.",
  );
}
