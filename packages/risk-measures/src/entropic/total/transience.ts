import { InputError, type Mdp } from "@ballast-rl/core-mdp";
import { describePair } from "@ballast-rl/core-mdp/bellman";
import { type ErmModel, ermModelOf } from "../erm-model.js";
import { entropicTaskOf } from "../task.js";
import { pairWithin, predecessorsOf, recurrentAmong, shrink } from "./closed-set.js";

/**
 * Checks that episodes terminate under every policy, as a risk of the total reward needs (Su's assumption 3.2.2).
 *
 * @throws InputError naming a state and action by which an episode could go on for ever.
 */
export function requireTransient(mdp: Mdp): void {
  requireEnding(mdp, ermModelOf(entropicTaskOf(mdp, {})));
}

export function requireEnding(mdp: Mdp, ermModel: ErmModel, given = false): void {
  const endless = new Uint8Array(ermModel.stateCount).fill(1);
  const staying = (state: number): number => pairWithin(ermModel, state, endless);
  shrink(endless, predecessorsOf(ermModel), (state) => staying(state) >= 0);
  const [state] = recurrentAmong(ermModel, endless, staying);
  if (state === undefined) return;
  const where = describePair(mdp, ermModel.source[staying(state)]);
  throw new InputError(
    `An episode need never terminate: ${given ? "the policy" : "a policy"} can come back to ${where} for ever. ` +
      `The risk of a total reward needs ${given ? "it" : "every policy"} to reach a terminal state. ` +
      "Remove that action, or plan with a discount below 1, a horizon or a target.",
  );
}
