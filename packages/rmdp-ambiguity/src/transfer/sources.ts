import type { Mdp } from "@ballast-rl/core-mdp";
import { alignModel } from "@ballast-rl/core-mdp/bellman";
import { type Check, type Declarations, is, required } from "@ballast-rl/core-mdp/options";
import * as v from "valibot";
import type { AmbiguitySet } from "../ambiguity-set.js";
import { ambiguitySet } from "../solve/robust.js";

/** A model that resembles the target, and a ball around it that holds the target. */
export interface TransferSource {
  readonly model: Mdp;
  /**
   * An array of radii follows the pairs of the `mdp` that is being solved.
   * @defaultValue none: the model is taken as exact
   */
  readonly ambiguity?: AmbiguitySet | undefined;
}

/** Whether each state and action gets the mean of the sources' worst cases, or the best of them. */
export type Aggregate = "avg" | "max";

export const aggregateOption = required(
  is.oneOf(["avg", "max"]),
  "Whether each state and action gets the mean (avg) or the best (max) of the sources' worst cases.",
);

/** Checks a list of sources, each with a model and these further entries. */
export function sourcesWith<Source>(entries: Declarations): Check<readonly Source[]> {
  const model = v.custom<Mdp>(
    (given) => (given as Mdp | undefined)?.pairStart !== undefined,
    "a model",
  );
  const source = v.pipe(
    v.custom<{ model: Mdp }>(
      (given) => Object.keys(given ?? {}).every((key) => key === "model" || key in entries),
      `an object with only model and ${Object.keys(entries)}`,
    ),
    v.object({ model, ...entries }, "given"),
  );
  const what = "a list of one or more sources";
  return v.pipe(v.array(source, what), v.minLength(1, what)) as Check as Check<readonly Source[]>;
}

export const sourcesOption = required(
  sourcesWith<TransferSource>({ ambiguity: v.optional(ambiguitySet) }),
  "The source models, each with a ball that contains the target. They need the same states and actions, in any order.",
);

/** A source's transitions under the numbering of `mdp`, so that one table of values fits all. */
export function renumbered(model: Mdp, mdp: Mdp, source: number): Mdp {
  const { states, ownPair } = alignModel(model, mdp, `Source ${source + 1}`);
  const { transitionCount } = model;
  const rowStart = new Int32Array(mdp.pairCount + 1);
  const successor = new Int32Array(transitionCount);
  const probability = new Float64Array(transitionCount);
  const reward = new Float64Array(transitionCount);
  let count = 0;
  for (const [pair, own] of ownPair.entries()) {
    for (let t = model.rowStart[own]; t < model.rowStart[own + 1]; t++) {
      successor[count] = states[model.successor[t]];
      probability[count] = model.probability[t];
      reward[count++] = model.reward[t];
    }
    rowStart[pair + 1] = count;
  }
  return { ...mdp, transitionCount, rowStart, successor, probability, reward, payouts: undefined };
}
