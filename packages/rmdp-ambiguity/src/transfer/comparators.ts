import type { Mdp, Solution } from "@ballast-rl/core-mdp";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import type { AmbiguitySet } from "../ambiguity-set.js";
import { solveRobust } from "../solve/robust.js";
import { actionTakeoverSet } from "./action-takeover.js";
import { solveTransfer, type TransferOptions } from "./solve.js";
import type { Aggregate } from "./sources.js";

/** Sources, and how far the target may be from each. */
export interface TransferProblem {
  /** The sources' mean. */
  readonly mdp: Mdp;
  /** Each radius is by the pairs of `mdp`. */
  readonly sources: readonly { readonly model: Mdp; readonly radius: Float64Array }[];
  readonly options: Omit<TransferOptions, "sources" | "aggregate">;
  ball(radius: Float64Array): AmbiguitySet;
}

/** The default of Tessler, Efroni and Mannor. */
const TAKEOVER = 0.1;

/** The options of `solveTransfer` for a problem, with every radius multiplied by `scale`. */
export function transferOptionsOf(
  { sources, options, ball }: TransferProblem,
  aggregate: Aggregate,
  scale = 1,
): TransferOptions {
  const balls = sources.map(({ model, radius }) => ({
    model,
    ambiguity: ball(radius.map((size) => scale * size)),
  }));
  return { ...options, sources: balls, aggregate };
}

const transferring =
  (aggregate: Aggregate, scale: number) =>
  (problem: TransferProblem): Solution =>
    solveTransfer(problem.mdp, transferOptionsOf(problem, aggregate, scale));

/** The two kinds of transfer, and the other ways to plan from the same sources. */
export const TRANSFER_PLANNERS = {
  "Transfer, avg": transferring("avg", 1),
  "Transfer, max": transferring("max", 1),
  "Non-robust avg": transferring("avg", 0),
  "Non-robust max": transferring("max", 0),
  "Robust mean model"({ mdp, sources, options, ball }: TransferProblem): Solution {
    const meanRadius = sources[0].radius.map((_, pair) =>
      meanOf(sources.map(({ radius }) => radius[pair])),
    );
    return solveRobust(mdp, { ...options, ambiguity: ball(meanRadius) });
  },
  "Action-robust mean model": ({ mdp, options }: TransferProblem): Solution =>
    solveRobust(mdp, { ...options, ambiguity: actionTakeoverSet(TAKEOVER) }),
};

/** Robust planning from one source alone. */
export function planFromOneSource(problem: TransferProblem, source: number): Solution {
  return transferring("avg", 1)({ ...problem, sources: [problem.sources[source]] });
}
