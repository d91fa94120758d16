import type { OpenedModel } from "@ballast-rl/core-mdp";
import { type Id, InputError, idLookup, type Mdp } from "@ballast-rl/core-mdp";
import { isTerminal } from "@ballast-rl/core-mdp/bellman";
import { loadCosts } from "@ballast-rl/core-mdp/node";
import { nonNegative, oneOf, option } from "@ballast-rl/core-mdp/options";
import { chi2Ball, contaminationSet, klBall, l1Ball, linfBall } from "@ballast-rl/rmdp-ambiguity";
import type { ConstrainedProblem } from "@ballast-rl/rmdp-ambiguity/constrained";
import * as v from "valibot";

const SETS = {
  l1: l1Ball,
  linf: linfBall,
  kl: klBall,
  chi2: chi2Ball,
  contamination: contaminationSet,
};
type SetName = keyof typeof SETS;
const SET_NAMES = Object.keys(SETS) as SetName[];

const id = v.union([v.string(), v.number()]);

/** The options that stand in for the library's `costs` and `ambiguity`. */
export const problemEntries = {
  costs: option(v.string("a path"), undefined, "a table of state, action, next_state and cost"),
  unsafe: option(
    v.union([id, v.array(id)], "a list of labels or ids"),
    undefined,
    "labels or states that cost 1 to enter, in place of a table",
  ),
  ambiguity: option(oneOf(SET_NAMES), "l1", SET_NAMES.join(", ")),
  radius: option(nonNegative, 0.2, "the size of the set; 0 takes the model as exact"),
};

export interface ProblemOptions {
  readonly costs?: string | undefined;
  readonly unsafe?: Id | Id[] | undefined;
  readonly ambiguity: SetName;
  readonly radius: number;
  readonly budget?: number | undefined;
  readonly discount: number;
}

export async function problemOf(
  world: OpenedModel,
  { costs, unsafe, ambiguity, radius, budget, discount }: ProblemOptions,
): Promise<ConstrainedProblem> {
  const rest = { budget, discount, ambiguity: SETS[ambiguity](radius) };
  if (costs !== undefined && unsafe !== undefined)
    throw new InputError("The options costs and unsafe both give the costs. Choose one.");
  if (costs !== undefined) return { ...rest, costs: await loadCosts(costs, world.mdp) };
  if (unsafe !== undefined) return { ...rest, costs: costsOfEntering(world.mdp, unsafe) };
  throw new InputError(
    "Say what is costly: --option costs=FILE for a table, or --option unsafe=A,B for states that cost 1 to enter.",
  );
}

function costsOfEntering(mdp: Mdp, names: Id | Id[]): Float64Array {
  const { pairStart, rowStart, successor } = mdp;
  const listed = typeof names === "string" ? names.split(",").map((name) => name.trim()) : names;
  const unsafe = new Set([listed].flat().flatMap(idLookup(mdp).labelled));
  const costs = new Float64Array(mdp.transitionCount);
  for (let state = 0; state < mdp.stateCount; state++) {
    // A loop that marks the end of play does not enter its state again.
    if (isTerminal(mdp, state)) continue;
    for (let t = rowStart[pairStart[state]]; t < rowStart[pairStart[state + 1]]; t++)
      costs[t] = Number(unsafe.has(successor[t]));
  }
  return costs;
}
