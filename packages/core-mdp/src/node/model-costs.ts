import { statSync } from "node:fs";
import { InputError } from "../errors.js";
import { quote, quoteSome } from "../format.js";
import type { Mdp } from "../mdp/mdp.js";
import { type Model, UnknownRewards, withPositiveCosts } from "../read/model.js";
import type { FormatOptions } from "../read/read-model.js";
import { loadModel } from "./model-files.js";

/** Whether `costs` names a table of its own, and not a column or a reward structure. */
export function isCostsFile(costs: string): boolean {
  return /[./\\]/.test(costs) || Boolean(statSync(costs, { throwIfNoEntry: false })?.isFile());
}

/** Reads a model twice: once for the column or reward structure that a budget limits, and once for another. */
export async function loadWithCosts(
  paths: readonly string[],
  name: string,
  options: FormatOptions,
): Promise<{ model: Model; costs: Float64Array }> {
  const costly = await loadModel(paths, { ...options, rewards: name }).catch((error: unknown) => {
    for (let cause = error; cause; cause = (cause as Error).cause)
      if (cause instanceof UnknownRewards) throw noSuchCosts(name, cause.names);
    throw error;
  });
  const costs = withPositiveCosts(costly).mdp.reward;
  const others = costly.rewardNames.filter((own) => own !== name);
  const rewards = options.rewards ?? others[0];
  // Such a model can still be asked for the probability of reaching a target.
  if (rewards === undefined) return { model: { ...costly, rewardNames: [], costs: false }, costs };

  const model = await loadModel(paths, { ...options, rewards });
  if (!haveSameTransitions(model.mdp, costly.mdp))
    throw new InputError(
      `A row of ${paths[0]} terminates in a state that goes on to pay a reward or a cost, but not both. Lead such rows to a state of their own.`,
    );
  const chosen = options.rewards === undefined && others.length > 1;
  const note = `Used the rewards ${quote(rewards)}. The option rewards chooses among ${quoteSome(others)}.`;
  return { model: chosen ? { ...model, notes: [...model.notes, note] } : model, costs };
}

export function noSuchCosts(name: string, known: readonly string[]): InputError {
  const has =
    known.length > 0 ? `It has only ${quoteSome(known, 10)}.` : "It has no rewards at all.";
  return new InputError(
    `The model has no column or reward structure ${quote(name)} for a budget to limit. ${has} ` +
      "Name one with --costs NAME, give a table with --costs FILE, or give the states that cost 1 to enter with --unsafe A,B.",
  );
}

function haveSameTransitions(first: Mdp, second: Mdp): boolean {
  return (
    first.stateCount === second.stateCount &&
    first.transitionCount === second.transitionCount &&
    first.successor.every((next, t) => next === second.successor[t])
  );
}
