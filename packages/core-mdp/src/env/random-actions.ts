import { InputError } from "../errors.js";
import { describeValue } from "../format.js";
import { isAvailable } from "./availability.js";
import type { Env } from "./env.js";
import { requireAction } from "./require-action.js";
import { type Member, type Space, sampleSpace } from "./spaces.js";
import { wrapped } from "./wrapped.js";

/** With some probability, replaces each action by a uniform draw from those that are available. */
export function randomActions<Observations extends Space, Actions extends Space>(
  env: Env<Observations, Actions>,
  probability: number,
): Env<Observations, Actions> {
  if (!(typeof probability === "number" && probability >= 0 && probability <= 1)) {
    throw new InputError(
      `The probability of a random action must be from 0 to 1, not ${describeValue(probability)}.`,
    );
  }
  const { actionSpace, random } = env;

  function replace(action: Member<Actions>): Member<Actions> {
    requireAction(actionSpace, action);
    const mask = env.actionMask?.();
    // An unavailable action is for the environment to refuse, and a replacement must not hide it.
    return mask && !isAvailable(actionSpace, action, mask)
      ? action
      : sampleSpace(actionSpace, random, mask);
  }

  return {
    ...wrapped(env),
    step: (action) =>
      env.step(probability > 0 && random.uniform() < probability ? replace(action) : action),
  };
}
