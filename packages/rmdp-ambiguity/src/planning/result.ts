import type { Solution } from "@ballast-rl/core-mdp";
import type { PlanningProblem } from "./problem.js";

/** What every result of `solve` has. */
export interface PlanningResult<Approach extends string, Comparison, Details = unknown>
  extends Omit<Solution, "tolerance" | "sweeps"> {
  readonly kind: "solve";
  /** How uncertainty was treated. It tells the kinds of result apart. */
  readonly approach: Approach;
  /** What was solved. `uncertainty` is the ambiguity set, the risk measure or the models, in words. */
  readonly problem: PlanningProblem & { readonly uncertainty: string } & Details;
  /** Whatever was rescaled, skipped or assumed. Show these to the user. */
  readonly notes: readonly string[];
  /** Compares the policy with its alternatives, as the report does. That takes more solves, so it runs on the first call. */
  compare(onProgress?: (share: number) => void): Comparison;
}

/** A result before `solve` adds what all of them share. */
export type Planned<Result> = Result extends unknown ? Omit<Result, "kind" | "notes"> : never;
