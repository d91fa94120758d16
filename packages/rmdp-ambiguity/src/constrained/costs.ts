import { type Id, InputError, idLookup, type Mdp, type ModelTask } from "@ballast-rl/core-mdp";
import { isTerminal } from "@ballast-rl/core-mdp/bellman";
import { option, type SettingsOf } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import { type Costs, problemOptions } from "./problem.js";

const id = v.union([v.string(), v.number()]);

/** The two ways to tell a method what is costly. */
export const costOptions = {
  costs: option(
    v.union([v.string(), problemOptions.costs], "a path, an array or a function"),
    undefined,
    "Cost of each transition. The command takes a table of state, action, next_state and cost, and a program passes an array or a function of those ids.",
  ),
  unsafe: option(
    v.union([id, v.array(id)], "a list of labels or ids"),
    undefined,
    "Labels or states, such as A,B, that cost 1 to enter, even from the same state. It replaces a table of costs.",
  ),
};

export async function costsOf(
  { mdp, loadCosts }: ModelTask,
  { costs, unsafe }: SettingsOf<typeof costOptions>,
): Promise<Costs> {
  if (costs !== undefined && unsafe !== undefined)
    throw new InputError("The options costs and unsafe both give the costs. Choose one.");
  if (unsafe !== undefined) return costsOfEntering(mdp, unsafe);
  if (costs === undefined)
    throw new InputError(
      "Say what is costly: --option costs=FILE for a table, or --option unsafe=A,B for states that cost 1 to enter.",
    );
  if (typeof costs !== "string") return costs;
  if (loadCosts) return loadCosts(costs);
  throw new InputError(
    "A program passes the costs themselves, not a path. Read the file with loadCosts, from @ballast-rl/core-mdp/node.",
  );
}

export function costsOfEntering(mdp: Mdp, names: Id | readonly Id[]): Float64Array {
  const { pairStart, rowStart, successor } = mdp;
  const listed = typeof names === "string" ? names.split(",").map((name) => name.trim()) : names;
  const unsafe = new Set([listed].flat().flatMap(idLookup(mdp).labelled));
  const costs = new Float64Array(mdp.transitionCount);
  for (let state = 0; state < mdp.stateCount; state++) {
    // A loop that marks termination does not enter its state again.
    if (isTerminal(mdp, state)) continue;
    for (let t = rowStart[pairStart[state]]; t < rowStart[pairStart[state + 1]]; t++)
      costs[t] = Number(unsafe.has(successor[t]));
  }
  return costs;
}
